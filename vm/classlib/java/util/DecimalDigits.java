package java.util;

/**
 * A finite, non-negative double as 0.DIGITS times ten to the `point`. Java rounds the digits that
 * `Double.toString` prints, half up, and not the exact binary value as C does.
 */
final class DecimalDigits {
    private String digits; // No leading zeros, so empty for zero.
    private int point;

    DecimalDigits(double value) {
        String text = Double.toString(value);
        int e = text.indexOf('E');
        String all = (e < 0 ? text : text.substring(0, e)).replace(".", "");
        int zeros = 0;
        while (zeros < all.length() && all.charAt(zeros) == '0') zeros++;
        digits = all.substring(zeros);
        int exponent = e < 0 ? 0 : Integer.parseInt(text.substring(e + 1));
        point = value == 0 ? 1 : text.indexOf('.') - zeros + exponent;
    }

    String fixed(int places) {
        round(point + places);
        return (point > 0 ? slice(0, point) : "0") + fraction(point, places);
    }

    String scientific(int places) {
        round(1 + places);
        int exponent = Math.abs(point - 1);
        return slice(0, 1) + fraction(1, places) + (point < 1 ? "e-" : "e+")
            + (exponent < 10 ? "0" : "") + exponent;
    }

    String general(int significant) {
        round(significant);
        return point > -4 && point <= significant ? fixed(significant - point)
                                                  : scientific(significant - 1);
    }

    private String fraction(int from, int places) {
        return places == 0 ? "" : "." + slice(from, from + places);
    }

    private String slice(int from, int to) {
        char[] slice = new char[to - from];
        for (int i = from; i < to; i++) slice[i - from] = digitAt(i);
        return new String(slice);
    }

    private char digitAt(int i) { return i >= 0 && i < digits.length() ? digits.charAt(i) : '0'; }

    private void round(int kept) {
        if (digitAt(kept) < '5') return;
        int last = kept - 1;
        while (digitAt(last) == '9') last--;
        if (last < 0) point++;
        digits = last < 0 ? "1" : digits.substring(0, last) + (char) (digitAt(last) + 1);
    }
}
