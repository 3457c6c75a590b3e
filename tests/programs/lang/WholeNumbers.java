// The integral boxes: parsing, printing, bits and caches.

import static support.Report.*;

public class WholeNumbers {
    static final String[] TEXTS = {null, "", "-", "+", "0", "-0", "+7", "127", "128", "-129",
        "32768", "2147483647", "2147483648", "-2147483648", "-2147483649", "9223372036854775807",
        "9223372036854775808", "-9223372036854775808", "1 ", "1_0", "ff", "\u0663"};

    static void parsing(String text) {
        ask("byte", () -> Byte.parseByte(text));
        ask("short", () -> Short.valueOf(text));
        ask("int", () -> Integer.parseInt(text));
        ask("hex", () -> Integer.parseInt(text, 16));
        ask("long", () -> Long.parseLong(text));
    }

    static void ints(int a) {
        show("int", Integer.toString(a, 36), Integer.toString(a, 99), Integer.toBinaryString(a),
            Integer.toOctalString(a), Integer.toHexString(a), Integer.toUnsignedString(a),
            Integer.bitCount(a), Integer.highestOneBit(a), Integer.lowestOneBit(a),
            Integer.numberOfLeadingZeros(a), Integer.numberOfTrailingZeros(a), Integer.reverse(a),
            Integer.reverseBytes(a), Integer.signum(a), Short.reverseBytes((short) a),
            Byte.toUnsignedInt((byte) a), Integer.valueOf(a) == Integer.valueOf(a),
            Short.valueOf((short) a).hashCode());
        for (int b : INTS) {
            mix(Integer.compareUnsigned(a, b) + Integer.compare(a, b)
                + Short.compare((short) a, (short) b));
            mix(Integer.rotateLeft(a, b) ^ Integer.rotateRight(a, b) * 3);
            if (b != 0) mix(Integer.divideUnsigned(a, b) * 31L + Integer.remainderUnsigned(a, b));
        }
        digest("int pairs");
    }

    static void longs(long a) {
        show("long", Long.toString(a, 2), Long.toHexString(a), Long.toOctalString(a),
            Long.toUnsignedString(a), Long.bitCount(a), Long.highestOneBit(a),
            Long.numberOfLeadingZeros(a), Long.numberOfTrailingZeros(a), Long.reverse(a),
            Long.reverseBytes(a), Long.hashCode(a), Long.valueOf(a) == Long.valueOf(a),
            Long.parseUnsignedLong(Long.toUnsignedString(a, 7), 7));
        for (long b : LONGS) {
            mix(Long.compareUnsigned(a, b) + Long.rotateLeft(a, (int) b));
            if (b != 0) mix(Long.divideUnsigned(a, b) * 31 + Long.remainderUnsigned(a, b));
        }
        digest("long pairs");
    }

    public static void main(String[] args) {
        for (String text : TEXTS) {
            if (text == null || text.hashCode() != 0x663) parsing(text);
        }
        show("other digits", Integer.parseInt("\u0663"));
        for (String text :
            new String[] {"", "0", "010", "-0x80000000", "#ff", "0x-1", "+0X1f", "09", "300"}) {
            ask("decode", () -> Integer.decode(text));
            ask("decode byte", () -> Byte.decode(text));
        }
        for (String text :
            new String[] {"4294967295", "4294967296", "-1", "", "18446744073709551616"}) {
            ask("unsigned long", () -> Long.parseUnsignedLong(text));
            if (text.length() < 19) ask("unsigned int", () -> Integer.parseUnsignedInt(text));
        }
        ask("radix", () -> Integer.parseInt("1", 1));
        ask("radix", () -> Long.parseLong("1", 37));
        for (int a : INTS) ints(a);
        for (long a : LONGS) longs(a);
        show("equals", Integer.valueOf(1).equals(1L), Long.valueOf(1).equals(1L),
            Integer.valueOf(300).byteValue());
        show("boolean", Boolean.parseBoolean("TRUE"), Boolean.valueOf(null),
            Boolean.TRUE.hashCode(), Boolean.FALSE.compareTo(true));
        System.setProperty("answer", "0x2a");
        show("properties", Integer.getInteger("answer"), Long.getLong("none", 3),
            Boolean.getBoolean("answer"), System.clearProperty("answer"),
            System.getProperty("answer", "gone"));
    }
}
