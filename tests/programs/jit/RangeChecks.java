// Loops whose index leaves the array, or overflows. Each must fault on the very trip that does it.

import static support.Report.*;

import java.util.*;

public class RangeChecks {
    interface Loop {
        void run(int[] a, int x, int y);
    }

    static final int[] EDGES = {
        Integer.MIN_VALUE, -1, 0, 1, 7, 8, 9, Integer.MAX_VALUE - 1, Integer.MAX_VALUE};
    static int trips;

    static void check(String name, Loop loop) {
        int[] a = new int[8];
        for (int i = 0; i < ROUNDS / 2; i++) loop.run(a, 0, 1);
        for (int x : EDGES) {
            for (int y : EDGES) {
                trips = 0;
                try {
                    loop.run(a, x, y);
                } catch (ArrayIndexOutOfBoundsException e) {
                    mix(e.getMessage());
                }
                mix(Arrays.hashCode(a) + trips);
            }
        }
        digest(name);
    }

    public static void main(String[] args) {
        check("up", (a, x, y) -> {
            for (int i = x; i < y; i++) a[i]++;
        });
        check("inclusive", (a, x, y) -> {
            for (int i = x; i <= y; i++) a[i]++;
        });
        check("down", (a, x, y) -> {
            for (int i = y; i >= x; i--) a[i]++;
        });
        check("to the length", (a, x, y) -> {
            for (int i = x; i < a.length; i++) a[i] += y;
        });
        check("from the length", (a, x, y) -> {
            for (int i = a.length - y; i >= 0; i--) a[i] += x;
        });
        check("offset", (a, x, y) -> {
            for (int i = 0; i < a.length - x; i++) a[i + x] += y;
        });
        check("neighbour", (a, x, y) -> {
            for (int i = 0; i < a.length; i++)
                if (x != 0) a[i + 1] = a[i] + y;
        });
        check("variable step", (a, x, y) -> {
            for (int i = x; i < a.length && ++trips > 0 && y != 0; i += y) a[i]++;
        });
        check("step wraps", (a, x, y) -> {
            for (int i = x == 0 ? 0 : 1; i < a.length; i += Integer.MAX_VALUE) a[i]++;
        });
        check("unequal", (a, x, y) -> {
            for (int i = x; i != y; i += 1) a[i]++;
        });
        check("scaled", (a, x, y) -> {
            for (int i = x; i < y; i++) a[2 * i]++;
        });
        check("tested last", (a, x, y) -> {
            int i = x;
            do a[i]++;
            while (++i < y);
        });
        check("array changes", (a, x, y) -> {
            for (int i = 0, n = a.length; i < n; i++) {
                a[i]++;
                if (i + 1 == x) a = new int[2];
            }
        });
        check("sum wraps", (a, x, y) -> {
            if (x >= 0 && x + 2 < a.length) a[x + 2] += a[x];
        });
        check("remainder", (a, x, y) -> a[x % a.length] += a[Math.abs(y) % 8]);
        check("masks", (a, x, y) -> a[x & 7] += a[y & 8] + a[x >>> 28] + a[(byte) y >> 5]);
        check("in sequence", (a, x, y) -> {
            a[x]++;
            a[x + 1]++;
            a[x - y + 1]++;
        });
        check("empty array", (a, x, y) -> {
            int[] b = new int[y & 1];
            a[0] += b[x & (b.length - 1)] + b[b.length - 1];
        });
        check("counter wraps", (a, x, y) -> {
            for (int i = x; i <= y && trips < 20; i++) trips += i < x ? 3 : 1;
        });
    }
}
