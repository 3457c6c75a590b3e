// The library's loops that hot code runs with vectors: every length, start and position of a hit
// around the sizes of the pieces, and the arguments for which they throw.

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

public class VectorLoops {
    static final int LONGEST = 300;
    static long sum;

    static void add(long value) { sum = sum * 31 + value; }

    static String with(int length, int at, char letter) {
        char[] chars = new char[length];
        for (int i = 0; i < length; i++) chars[i] = i == at ? letter : (char) ('a' + i % 7);
        return new String(chars);
    }

    static void strings(int length, int at, char letter) {
        String plain = with(length, -1, letter);
        String marked = with(length, at, letter);
        add(plain.equals(marked) ? 1 : 0);
        add(marked.equals(with(length, at, letter)) ? 1 : 0);
        add(plain.compareTo(marked));
        add(marked.compareTo(plain + "a"));
        add(marked.indexOf(letter));
        add(marked.indexOf(letter, at % 5 - 1));
        add(marked.indexOf(letter, at + 1));
        add(marked.indexOf(letter + 256));
        add(marked.indexOf("c" + letter));
        add(marked.indexOf("" + letter, length % 9));
        byte[] utf8 = marked.getBytes(StandardCharsets.UTF_8);
        add(utf8.length);
        add(new String(utf8, StandardCharsets.UTF_8).hashCode());
        char[] chars = new char[length + 2];
        marked.getChars(Math.min(at % 3, length), length, chars, 1);
        add(Arrays.hashCode(chars));
    }

    static void fills(int length, int from, int to) {
        boolean[] flags = new boolean[length];
        byte[] bytes = new byte[length];
        char[] chars = new char[length];
        short[] shorts = new short[length];
        int[] ints = new int[length];
        long[] longs = new long[length];
        Arrays.fill(flags, from % 2 == 0);
        Arrays.fill(bytes, (byte) -to);
        Arrays.fill(chars, (char) -to);
        Arrays.fill(shorts, (short) -from);
        Arrays.fill(ints, -to * 1_000_003);
        Arrays.fill(longs, -to * 1_000_000_000_003L);
        try {
            Arrays.fill(longs, from, to, 0x0102030405060708L);
            Arrays.fill(flags, from, to, from % 2 != 0);
            Arrays.fill(bytes, from, to, (byte) 0x81);
            Arrays.fill(chars, from, to, '\u8102');
            Arrays.fill(shorts, from, to, (short) 0x8102);
            Arrays.fill(ints, from, to, 0x81020304);
        } catch (RuntimeException e) {
            add(e.getClass().getName().hashCode());
        }
        for (int i = 0; i < length; i++)
            add((flags[i] ? 1 : 0) + bytes[i] + chars[i] + shorts[i] + ints[i] + longs[i]);
    }

    static void fillMaybeNull(int[] array) {
        try {
            Arrays.fill(array, 7);
            add(array[2]);
        } catch (NullPointerException e) {
            add(e.getStackTrace()[0].getMethodName().hashCode());
        }
    }

    public static void main(String[] arguments) {
        for (char letter : new char[] {'z', '\u00e9', '\u20ac'}) {
            for (int length = 0; length <= LONGEST; length += length < 70 ? 1 : 23) {
                for (int at = 0; at <= length; at++) strings(length, at, letter);
            }
            System.out.println("strings " + sum);
        }
        for (int length = 0; length <= LONGEST; length += length < 40 ? 1 : 37) {
            for (int from = -1; from < 34; from++) {
                for (int cut = -1; cut < 3; cut++) fills(length, from, length - cut * cut * cut);
            }
        }
        System.out.println("fills " + sum);
        for (int i = 0; i < 6000; i++) fillMaybeNull(i % 1000 == 999 ? null : new int[3 + i % 40]);
        System.out.println("null " + sum);
    }
}
