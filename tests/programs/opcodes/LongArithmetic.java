// Every long operation on edge values, and conversions that must not leak an upper half.

import static support.Report.*;

public class LongArithmetic {
    static void binary(long a, long b) {
        mix(a + b);
        mix(a - b);
        mix(a * b);
        mix(a & b);
        mix(a | b);
        mix(a ^ b);
        mix(a << b);
        mix(a >> b);
        mix(a >>> b);
        mix((a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a > b ? 4 : 0) | (a >= b ? 8 : 0)
            | (a == b ? 16 : 0) | (a != b ? 32 : 0) | ((int) a < (int) b ? 64 : 0));
        mix((long) (int) a * (int) b);
        if (b == 0) return;
        mix(a / b);
        mix(a % b);
    }

    static void byConstants(long a) {
        long[] results = {a / 1, a / -1, a / 2, a / -4, a / 3, a / -7, a / 10, a / (1L << 32),
            a / 1000000007L, a / Long.MAX_VALUE, a / Long.MIN_VALUE, a % -1, a % 2, a % 10,
            a % (1L << 40), a % Long.MIN_VALUE, a * 5, a * 0x100000001L, a * Long.MIN_VALUE,
            a << 64, a << 65, a >> 32, a >>> -1, a >> 40 >> 40, a >>> 40 >>> 40, a << 32 >> 32,
            a & 0xffffffffL, a & 0x80000000L, a & -0x80000000L, a | 0x80000000L,
            a ^ 0x5555555555555555L, a + 0x80000000L, a - 0x80000000L, a + 0x7fffffffL,
            a - Long.MIN_VALUE, -a, ~a, (int) a, (int) a >>> 1, (int) a & 0xffffffffL,
            (int) (a >>> 32), Long.numberOfLeadingZeros(a)};
        for (long result : results) mix(result);
        mix((float) a);
        mix((double) a);
    }

    static int indexByLowHalf(int[] table, long a) { return table[(int) a]; }

    public static void main(String[] args) {
        for (long a : LONGS) {
            for (long b : LONGS) binary(a, b);
            byConstants(a);
            digest("all of " + a);
            ask("index", () -> indexByLowHalf(INTS, a));
        }
        long zero = args.length;
        ask("divide", () -> 1L / zero);
        ask("remainder", () -> 0L % zero);
        hot("division",
            round -> LONGS[round % LONGS.length] % (late(round) ? round % 2 - 1 : 1L << 32));
    }
}
