// Every int operation on edge values, with variable operands and with the constants that a
// compiler rewrites.

import static support.Report.*;

public class IntArithmetic {
    static void binary(int a, int b) {
        mix(a + b);
        mix(a - b);
        mix(a * b);
        mix(a & b);
        mix(a | b);
        mix(a ^ b);
        mix(a << b);
        mix(a >> b);
        mix(a >>> b);
        mix(a << b | a >>> -b);
        mix(a + b * 8 + 12);
        if (b == 0) return;
        mix(a / b);
        mix(a % b);
    }

    static int relations(int a, int b) {
        return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a > b ? 4 : 0) | (a >= b ? 8 : 0)
            | (a == b ? 16 : 0) | (a != b ? 32 : 0) | (a - b < 0 ? 64 : 0) | (a + 1 > a ? 128 : 0)
            | ((a & b) == 0 ? 256 : 0) | (a >= 0 && a < b ? 512 : 0) | (a + b > 0 ? 1024 : 0);
    }

    static int signs(int a) {
        return (a < 0 ? 1 : 0) | (a <= 0 ? 2 : 0) | (a > 0 ? 4 : 0) | (a >= 0 ? 8 : 0)
            | (a == 0 ? 16 : 0) | (a != 0 ? 32 : 0) | (4096 < a ? 64 : 0) | (a > -4097 ? 128 : 0);
    }

    static void byConstants(int a) {
        int[] results = {a / 1, a / -1, a / 2, a / -2, a / 3, a / -3, a / 7, a / 10, a / 641,
            a / 4096, a / Integer.MAX_VALUE, a / Integer.MIN_VALUE, a % 1, a % -1, a % 2, a % -8,
            a % 7, a % 1000000007, a % Integer.MIN_VALUE, a * 0, a * -1, a * 3, a * 9, a * 31,
            a * 64, a * Integer.MIN_VALUE, a << 32, a << 33, a >> -1, a >>> 32, a << 24 >> 24,
            a << 16 >>> 16, a >> 20 >> 20, a >>> 20 >>> 20, a << 20 << 20, a & 0xff00ff00,
            a | 0x12345, a ^ -1, -a, 5 - a, a + 0x1001, a + Integer.MIN_VALUE,
            a - Integer.MIN_VALUE, a * 2 / 2, (byte) a, (char) a, (short) a, (char) (byte) a,
            (byte) (char) a, (short) (char) a, Math.abs(a), Integer.numberOfLeadingZeros(a)};
        for (int result : results) mix(result);
        mix((float) a);
        mix((double) a);
        mix((long) a);
    }

    static int increments(int a) {
        a++;
        a += 127;
        a -= 128;
        a += 32767;
        a -= 32768;
        return a++ + ++a - a-- * --a;
    }

    public static void main(String[] args) {
        for (int a : INTS) {
            for (int b : INTS) {
                binary(a, b);
                mix(relations(a, b));
            }
            byConstants(a);
            show("unary", a, signs(a), increments(a));
            digest("all of " + a);
        }
        int zero = args.length;
        ask("divide", () -> 1 / zero);
        ask("remainder", () -> 1 % zero);
        ask("zero by zero", () -> zero / zero);
        attempt("unused quotient", () -> { int unused = 7 / zero; });
        hot("division", round -> INTS[round % INTS.length] / (late(round) ? round % 2 - 1 : 3));
    }
}
