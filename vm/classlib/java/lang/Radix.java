package java.lang;

/** Reads and writes whole numbers in any radix, for the boxes. */
final class Radix {
    private Radix() {}

    static String signed(long value, int radix) {
        return value < 0 ? "-".concat(unsigned(-value, radix)) : unsigned(value, radix);
    }

    static String unsigned(long value, int radix) {
        int base = radix < Character.MIN_RADIX || radix > Character.MAX_RADIX ? 10 : radix;
        char[] digits = new char[Long.SIZE];
        int start = digits.length;
        long rest = value;
        do {
            long quotient = Long.divideUnsigned(rest, base);
            digits[--start] = Character.forDigit((int) (rest - quotient * base), base);
            rest = quotient;
        } while (rest != 0);
        return new String(digits, start, digits.length - start);
    }

    /** Reads a number from -max - 1 to max. */
    static long parse(String text, int radix, long max) {
        checkArguments(text, radix);
        boolean negative = text.startsWith("-");
        int start = negative || text.startsWith("+") ? 1 : 0;
        if (start == text.length()) throw malformed(text, radix);
        // The sum runs below zero, where there is room for the most negative number.
        long limit = negative ? -max - 1 : -max;
        long limitBeforeDigit = limit / radix;
        long sum = 0;
        for (int i = start; i < text.length(); i++) {
            int digit = Character.digit(text.charAt(i), radix);
            if (digit < 0 || sum < limitBeforeDigit || sum * radix < limit + digit)
                throw malformed(text, radix);
            sum = sum * radix - digit;
        }
        return negative ? sum : -sum;
    }

    /** Reads a number from zero to the unsigned max of the named type. */
    static long parseUnsigned(String text, int radix, long max, String type) {
        checkArguments(text, radix);
        if (text.startsWith("-"))
            throw new NumberFormatException(
                "Illegal leading minus sign on unsigned string " + text + ".");
        int start = text.startsWith("+") ? 1 : 0;
        if (start == text.length()) throw malformed(text, radix);
        long sum = 0;
        for (int i = start; i < text.length(); i++) {
            int digit = Character.digit(text.charAt(i), radix);
            if (digit < 0) throw malformed(text, radix);
            if (Long.compareUnsigned(sum, Long.divideUnsigned(max - digit, radix)) > 0) {
                throw new NumberFormatException(
                    "String value " + text + " exceeds range of unsigned " + type + ".");
            }
            sum = sum * radix + digit;
        }
        return sum;
    }

    /** As parse, for bytes and shorts, which report a number that only an int can hold. */
    static int parseNarrow(String text, int radix, int max) {
        int value = Integer.parseInt(text, radix);
        if (value < -max - 1 || value > max)
            throw new NumberFormatException(
                "Value out of range. Value:\"" + text + "\" Radix:" + radix);
        return value;
    }

    /** As parse, with the radix given by a prefix: 0x, # or 0. */
    static long decode(String text, long max) {
        if (text.isEmpty()) throw new NumberFormatException("Zero length string");
        String sign = text.startsWith("-") ? "-" : "";
        String rest = text.substring(text.startsWith("+") ? 1 : sign.length());
        int prefix = rest.startsWith("0x") || rest.startsWith("0X") ? 2
            : rest.startsWith("#")                                  ? 1
                                                                    : 0;
        int radix = prefix > 0 ? 16 : 10;
        if (prefix == 0 && rest.length() > 1 && rest.startsWith("0")) {
            prefix = 1;
            radix = 8;
        }
        if (rest.startsWith("-", prefix) || rest.startsWith("+", prefix))
            throw new NumberFormatException("Sign character in wrong position");
        return parse(sign + rest.substring(prefix), radix, max);
    }

    static int decodeNarrow(String text, int max) {
        long value = decode(text, Integer.MAX_VALUE);
        if (value < -max - 1 || value > max)
            throw new NumberFormatException("Value " + value + " out of range from input " + text);
        return (int) value;
    }

    static NumberFormatException malformed(String text, int radix) {
        return new NumberFormatException(
            "For input string: \"" + text + "\"" + (radix == 10 ? "" : " under radix " + radix));
    }

    private static void checkArguments(String text, int radix) {
        if (text == null) throw new NumberFormatException("Cannot parse null string");
        if (radix < Character.MIN_RADIX)
            throw new NumberFormatException("radix " + radix + " less than Character.MIN_RADIX");
        if (radix > Character.MAX_RADIX)
            throw new NumberFormatException("radix " + radix + " greater than Character.MAX_RADIX");
    }
}
