package java.lang;

import java.lang.constant.Constable;
import java.lang.constant.ConstantDesc;

/** A boxed long, and operations on longs. */
public final class Long extends Number implements Comparable<Long>, Constable, ConstantDesc {
    public static final long MIN_VALUE = 0x8000000000000000L;
    public static final long MAX_VALUE = 0x7fffffffffffffffL;
    public static final int SIZE = 64;
    public static final int BYTES = 8;
    public static final Class<Long> TYPE = Class.primitive('J');

    private static final Long[] BOXES = new Long[256];

    static {
        for (int i = 0; i < BOXES.length; i++) BOXES[i] = new Long(i - 128);
    }

    private final long value;

    public Long(long value) { this.value = value; }
    public Long(String text) { this(parseLong(text)); }

    public static Long valueOf(long value) {
        return value >= -128 && value < 128 ? BOXES[(int) value + 128] : new Long(value);
    }
    public static Long valueOf(String text) { return valueOf(parseLong(text)); }
    public static Long valueOf(String text, int radix) { return valueOf(parseLong(text, radix)); }

    public int intValue() { return (int) value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Long other) { return compare(value, other.value); }
    public boolean equals(Object other) {
        return other instanceof Long && value == ((Long) other).value;
    }

    public static long parseLong(String text) { return parseLong(text, 10); }
    public static long parseLong(String text, int radix) {
        return Radix.parse(text, radix, MAX_VALUE);
    }
    public static long parseLong(CharSequence text, int begin, int end, int radix) {
        return parseLong(text.subSequence(begin, end).toString(), radix);
    }
    public static long parseUnsignedLong(String text) { return parseUnsignedLong(text, 10); }
    public static long parseUnsignedLong(String text, int radix) {
        return Radix.parseUnsigned(text, radix, -1, "long");
    }
    public static Long decode(String text) { return valueOf(Radix.decode(text, MAX_VALUE)); }
    public static Long getLong(String property) { return getLong(property, null); }
    public static Long getLong(String property, long otherwise) {
        return getLong(property, valueOf(otherwise));
    }

    public static Long getLong(String property, Long otherwise) {
        String text = System.propertyOrNull(property);
        try {
            return text == null ? otherwise : decode(text);
        } catch (NumberFormatException malformed) {
            return otherwise;
        }
    }

    public static String toString(long value) {
        char[] digits = new char[Concatenation.size(value)];
        Concatenation.prepend(digits.length, digits, value);
        return new String(digits, true);
    }

    public static String toString(long value, int radix) { return Radix.signed(value, radix); }
    public static String toUnsignedString(long value) { return toUnsignedString(value, 10); }
    public static String toUnsignedString(long value, int radix) {
        return Radix.unsigned(value, radix);
    }
    public static String toBinaryString(long value) { return toUnsignedString(value, 2); }
    public static String toOctalString(long value) { return toUnsignedString(value, 8); }
    public static String toHexString(long value) { return toUnsignedString(value, 16); }

    // Arithmetic.

    public static int hashCode(long value) { return (int) (value ^ value >>> 32); }
    public static int compare(long a, long b) { return a < b ? -1 : a == b ? 0 : 1; }
    public static int compareUnsigned(long a, long b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }
    public static int signum(long value) { return compare(value, 0); }
    public static long sum(long a, long b) { return a + b; }
    public static long max(long a, long b) { return Math.max(a, b); }
    public static long min(long a, long b) { return Math.min(a, b); }
    public static long remainderUnsigned(long a, long b) { return a - divideUnsigned(a, b) * b; }

    /** Halving the dividend makes it signed, and leaves the quotient at most one short. */
    public static long divideUnsigned(long a, long b) {
        long quotient = b < 0 ? 0 : (a >>> 1) / b << 1;
        return compareUnsigned(a - quotient * b, b) >= 0 ? quotient + 1 : quotient;
    }

    // Bits.

    public static native int numberOfLeadingZeros(long value);
    public static int numberOfTrailingZeros(long value) {
        return SIZE - numberOfLeadingZeros(~value & (value - 1));
    }
    public static long highestOneBit(long value) {
        return value & MIN_VALUE >>> numberOfLeadingZeros(value);
    }
    public static long lowestOneBit(long value) { return value & -value; }
    public static long rotateLeft(long value, int distance) {
        return value << distance | value >>> -distance;
    }
    public static long rotateRight(long value, int distance) {
        return rotateLeft(value, -distance);
    }

    /** Adds neighbouring groups of bits; the product then adds all bytes into the top one. */
    public static int bitCount(long value) {
        long pairs = value - (value >>> 1 & 0x5555555555555555L);
        long nibbles = (pairs & 0x3333333333333333L) + (pairs >>> 2 & 0x3333333333333333L);
        long bytes = (nibbles + (nibbles >>> 4)) & 0x0f0f0f0f0f0f0f0fL;
        return (int) (bytes * 0x0101010101010101L >>> 56);
    }

    public static long reverse(long value) {
        long pairs = swapGroups(value, 1, 0x5555555555555555L);
        long nibbles = swapGroups(pairs, 2, 0x3333333333333333L);
        return reverseBytes(swapGroups(nibbles, 4, 0x0f0f0f0f0f0f0f0fL));
    }

    public static long reverseBytes(long value) {
        long shorts = swapGroups(value, 8, 0x00ff00ff00ff00ffL);
        return rotateLeft(swapGroups(shorts, 16, 0x0000ffff0000ffffL), 32);
    }

    private static long swapGroups(long value, int width, long lowerGroups) {
        return (value & lowerGroups) << width | value >>> width & lowerGroups;
    }
}
