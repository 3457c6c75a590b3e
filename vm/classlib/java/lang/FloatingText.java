package java.lang;

/** Reads floating-point literals and writes hexadecimal ones, for Float and Double. */
final class FloatingText {
    private FloatingText() {}

    /** The value of a literal, rounded once: to a float if `single`, or else to a double. */
    static double parse(String text, boolean single) {
        String trimmed = text.trim();
        if (trimmed.isEmpty()) throw new NumberFormatException("empty String");
        int start = skipSign(trimmed, 0);
        String unsigned = trimmed.substring(start);
        if (!unsigned.equals("NaN") && !unsigned.equals("Infinity") && !isLiteral(trimmed, start))
            throw Radix.malformed(trimmed, 10);
        return valueOf(trimmed, single);
    }

    private static native double valueOf(String literal, boolean single);

    private static boolean isLiteral(String text, int start) {
        boolean hex = text.startsWith("0x", start) || text.startsWith("0X", start);
        int radix = hex ? 16 : 10;
        int first = hex ? start + 2 : start;
        int at = skipDigits(text, first, radix);
        boolean point = isAmong(text, at, ".");
        if (point) at = skipDigits(text, at + 1, radix);
        if (!hex && isAmong(text, at, ".")) throw new NumberFormatException("multiple points");
        if (at - first == (point ? 1 : 0)) return false;
        if (isAmong(text, at, hex ? "pP" : "eE")) {
            int exponent = skipSign(text, at + 1);
            at = skipDigits(text, exponent, 10);
            if (at == exponent) return false;
        } else if (hex) {
            return false;
        }
        return (isAmong(text, at, "fFdD") ? at + 1 : at) == text.length();
    }

    private static boolean isAmong(String text, int at, String choices) {
        return at < text.length() && choices.indexOf(text.charAt(at)) >= 0;
    }
    private static int skipSign(String text, int at) {
        return isAmong(text, at, "+-") ? at + 1 : at;
    }

    private static int skipDigits(String text, int start, int radix) {
        int at = start;
        while (at < text.length() && text.charAt(at) <= 'f'
            && Character.digit(text.charAt(at), radix) >= 0)
            at++;
        return at;
    }

    /** The hexadecimal form in a format whose numbers are subnormal below 2^minExponent. */
    static String toHexString(double value, int minExponent) {
        if (!Double.isFinite(value)) return Double.toString(value);
        String prefix = Double.doubleToRawLongBits(value) < 0 ? "-0x" : "0x";
        if (value == 0) return prefix + "0.0p0";
        int exponent = Math.max(Math.getExponent(value), minExponent);
        long significand = (long) Math.scalb(Math.abs(value), 52 - exponent);
        String fraction = Long.toHexString(significand | 1L << 52).substring(1);
        int end = fraction.length();
        while (end > 1 && fraction.charAt(end - 1) == '0') end--;
        return prefix + (significand >> 52) + "." + fraction.substring(0, end) + "p" + exponent;
    }
}
