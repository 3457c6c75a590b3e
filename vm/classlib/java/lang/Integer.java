package java.lang;

import java.lang.constant.Constable;
import java.lang.constant.ConstantDesc;

/** A boxed int, and operations on ints. */
public final class Integer extends Number implements Comparable<Integer>, Constable, ConstantDesc {
    public static final int MIN_VALUE = 0x80000000;
    public static final int MAX_VALUE = 0x7fffffff;
    public static final int SIZE = 32;
    public static final int BYTES = 4;
    public static final Class<Integer> TYPE = Class.primitive('I');

    private static final Integer[] BOXES = new Integer[256];

    static {
        for (int i = 0; i < BOXES.length; i++) BOXES[i] = new Integer(i - 128);
    }

    private final int value;

    public Integer(int value) { this.value = value; }
    public Integer(String text) { this(parseInt(text)); }

    public static Integer valueOf(int value) {
        return value >= -128 && value < 128 ? BOXES[value + 128] : new Integer(value);
    }
    public static Integer valueOf(String text) { return valueOf(parseInt(text)); }
    public static Integer valueOf(String text, int radix) { return valueOf(parseInt(text, radix)); }

    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Integer other) { return compare(value, other.value); }
    public boolean equals(Object other) {
        return other instanceof Integer && value == ((Integer) other).value;
    }

    public static int parseInt(String text) { return parseInt(text, 10); }
    public static int parseInt(String text, int radix) {
        return (int) Radix.parse(text, radix, MAX_VALUE);
    }
    public static int parseInt(CharSequence text, int begin, int end, int radix) {
        return parseInt(text.subSequence(begin, end).toString(), radix);
    }
    public static int parseUnsignedInt(String text) { return parseUnsignedInt(text, 10); }
    public static int parseUnsignedInt(String text, int radix) {
        return (int) Radix.parseUnsigned(text, radix, 0xffffffffL, "int");
    }
    public static Integer decode(String text) {
        return valueOf((int) Radix.decode(text, MAX_VALUE));
    }
    public static Integer getInteger(String property) { return getInteger(property, null); }
    public static Integer getInteger(String property, int otherwise) {
        return getInteger(property, valueOf(otherwise));
    }

    public static Integer getInteger(String property, Integer otherwise) {
        String text = System.propertyOrNull(property);
        try {
            return text == null ? otherwise : decode(text);
        } catch (NumberFormatException malformed) {
            return otherwise;
        }
    }

    public static String toString(int value) {
        char[] digits = new char[Concatenation.size(value)];
        Concatenation.prepend(digits.length, digits, value);
        return new String(digits, true);
    }

    public static String toString(int value, int radix) { return Radix.signed(value, radix); }
    public static String toUnsignedString(int value) { return toUnsignedString(value, 10); }
    public static String toUnsignedString(int value, int radix) {
        return Radix.unsigned(toUnsignedLong(value), radix);
    }
    public static String toBinaryString(int value) { return toUnsignedString(value, 2); }
    public static String toOctalString(int value) { return toUnsignedString(value, 8); }
    public static String toHexString(int value) { return toUnsignedString(value, 16); }

    // Arithmetic.

    public static int hashCode(int value) { return value; }
    public static int compare(int a, int b) { return a < b ? -1 : a == b ? 0 : 1; }
    public static int compareUnsigned(int a, int b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }
    public static int signum(int value) { return compare(value, 0); }
    public static int sum(int a, int b) { return a + b; }
    public static int max(int a, int b) { return Math.max(a, b); }
    public static int min(int a, int b) { return Math.min(a, b); }
    public static long toUnsignedLong(int value) { return value & 0xffffffffL; }
    public static int divideUnsigned(int a, int b) {
        return (int) (toUnsignedLong(a) / toUnsignedLong(b));
    }
    public static int remainderUnsigned(int a, int b) {
        return (int) (toUnsignedLong(a) % toUnsignedLong(b));
    }

    // Bits.

    public static native int numberOfLeadingZeros(int value);
    public static int numberOfTrailingZeros(int value) {
        return SIZE - numberOfLeadingZeros(~value & (value - 1));
    }
    public static int highestOneBit(int value) {
        return value & MIN_VALUE >>> numberOfLeadingZeros(value);
    }
    public static int lowestOneBit(int value) { return value & -value; }
    public static int rotateLeft(int value, int distance) {
        return value << distance | value >>> -distance;
    }
    public static int rotateRight(int value, int distance) { return rotateLeft(value, -distance); }
    public static int bitCount(int value) { return Long.bitCount(toUnsignedLong(value)); }
    public static int reverse(int value) { return (int) (Long.reverse(value) >>> 32); }
    public static int reverseBytes(int value) {
        return rotateLeft(value, 8) & 0x00ff00ff | rotateRight(value, 8) & 0xff00ff00;
    }
}
