// varies: Java 19 prints some floating-point numbers with fewer digits
// Arrays of every type: narrowing, bounds, stores of the wrong class, and copies.

import static support.Report.*;

import java.util.*;

public class ArrayAccess {
    static void elements(long value, int i) {
        boolean[] z = new boolean[3];
        byte[] b = new byte[3];
        char[] c = new char[3];
        short[] s = new short[3];
        int[] n = new int[3];
        long[] j = new long[3];
        float[] f = new float[3];
        double[] d = new double[3];
        z[i] = value < 0;
        d[i] = f[i] = j[i] = value;
        n[i] = s[i] += value;
        c[i] -= b[i]++ + value;
        b[i] >>>= 1;
        j[i]++;
        f[i] *= d[i]--;
        mix(Arrays.deepToString(new Object[] {z, b, s, n, j, f, d, (int) c[i]}));
    }

    static Object store(Object[] array, int index, Object value) { return array[index] = value; }

    static Object copy(Object from, int fromIndex, Object to, int toIndex, int count) {
        try {
            System.arraycopy(from, fromIndex, to, toIndex, count);
            return to;
        } catch (RuntimeException e) {
            return new Object[] {e.getClass().getName(), to};
        }
    }

    static void copies() {
        int[] up = {1, 2, 3, 4, 5, 6, 7, 8, 9};
        show("overlap", copy(up.clone(), 0, up, 0, 0), copy(up, 0, up, 2, 7));
        show("overlap down", copy(up, 3, up, 1, 6));
        show("bounds", copy(up, 1, new int[2], 0, Integer.MAX_VALUE),
            copy(up, -1, new int[2], 0, 1), copy(up, 0, new int[2], 0, -1),
            copy(up, 9, new int[2], 2, 0), copy(up, 10, new int[2], 0, 0));
        show("types", copy(up, 0, new long[2], 0, 0), copy("text", 0, new int[1], 0, 1),
            copy(null, 0, new int[1], 0, 0), copy(up, 0, new Object[1], 0, 1));
        show("partial", copy(new Object[] {"a", null, 3, "d"}, 0, new String[4], 0, 4));
        for (int count = 0; count < 40; count++) {
            byte[] bytes = new byte[48];
            for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (i * 7);
            System.arraycopy(bytes, count % 5, bytes, 3, count);
            mix(Arrays.hashCode(bytes.clone()));
        }
        digest("short copies");
    }

    public static void main(String[] args) {
        for (long value : LONGS) elements(value, (int) (value & 1) + 1);
        digest("elements");
        for (int index : new int[] {-1, 3, Integer.MIN_VALUE, Integer.MAX_VALUE}) {
            attempt("bounds", () -> elements(0, index));
        }
        int negative = args.length - 1;
        ask("negative", () -> new int[negative]);
        ask("negative length only", () -> new Object[negative].length);
        ask("negative after zero", () -> new int[0][negative]);
        show("shapes", new int[2][3], new long[2][0][5], new String[2][1][], new byte[0][]);
        show(
            "classes", new int[0][0][].getClass().getName(), new String[0][0].getClass().getName());
        ask("wrong class", () -> store(new String[1], 0, 1));
        ask("bounds come first", () -> store(new String[1], 1, 1));
        ask("null comes first", () -> store(null, -1, 1));
        ask("null fits", () -> store(new String[1], 0, null));
        ask("interface", () -> store(new Comparable<?>[1], 0, new Object()));
        ask("nested", () -> store(new Number[1][], 0, new Integer[] {4}));
        ask("nested wrong", () -> store(new Object[1][], 0, new int[1]));
        copies();
        hot("late wrong class",
            round -> store(late(round) ? new Long[1] : new Object[1], 0, round).hashCode());
    }
}
