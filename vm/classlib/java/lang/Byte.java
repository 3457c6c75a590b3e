package java.lang;

import java.lang.constant.Constable;

/** A boxed byte, and operations on bytes. */
public final class Byte extends Number implements Comparable<Byte>, Constable {
    public static final byte MIN_VALUE = -128;
    public static final byte MAX_VALUE = 127;
    public static final int SIZE = 8;
    public static final int BYTES = 1;
    public static final Class<Byte> TYPE = Class.primitive('B');

    private static final Byte[] BOXES = new Byte[256];

    static {
        for (int i = 0; i < BOXES.length; i++) BOXES[i] = new Byte((byte) (i - 128));
    }

    private final byte value;

    public Byte(byte value) { this.value = value; }
    public Byte(String text) { this(parseByte(text)); }

    public static Byte valueOf(byte value) { return BOXES[value + 128]; }
    public static Byte valueOf(String text) { return valueOf(parseByte(text)); }
    public static Byte valueOf(String text, int radix) { return valueOf(parseByte(text, radix)); }

    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Byte other) { return compare(value, other.value); }
    public boolean equals(Object other) {
        return other instanceof Byte && value == ((Byte) other).value;
    }

    public static byte parseByte(String text) { return parseByte(text, 10); }
    public static byte parseByte(String text, int radix) {
        return (byte) Radix.parseNarrow(text, radix, MAX_VALUE);
    }
    public static Byte decode(String text) {
        return valueOf((byte) Radix.decodeNarrow(text, MAX_VALUE));
    }
    public static String toString(byte value) { return Integer.toString(value); }
    public static int hashCode(byte value) { return value; }
    public static int compare(byte a, byte b) { return a - b; }
    public static int compareUnsigned(byte a, byte b) {
        return toUnsignedInt(a) - toUnsignedInt(b);
    }
    public static int toUnsignedInt(byte value) { return value & 0xff; }
    public static long toUnsignedLong(byte value) { return toUnsignedInt(value); }
}
