// Floats and doubles: signed zeros, NaN in comparisons, saturating conversions, and identities
// that hold for integers only.

import static support.Report.*;

public class FloatingPoint {
    static void doubles(double a, double b) {
        mix(a + b);
        mix(a - b);
        mix(a * b);
        mix(a / b);
        mix(a % b);
        mix(a * b + a);
        mix(Math.min(a, b));
        mix(Math.max(a, b));
        mix((a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a > b ? 4 : 0) | (a >= b ? 8 : 0)
            | (a == b ? 16 : 0) | (a != b ? 32 : 0) | (!(a < b) ? 64 : 0) | (!(a >= b) ? 128 : 0));
        mix(a < b ? a : b);
    }

    static void floats(float a, float b) {
        mix(a + b);
        mix(a - b);
        mix(a * b);
        mix(a / b);
        mix(a % b);
        mix(a * b + a);
        mix(Math.min(a, b));
        mix(Math.max(a, b));
        mix((a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a > b ? 4 : 0) | (a >= b ? 8 : 0)
            | (a == b ? 16 : 0) | (a != b ? 32 : 0) | (!(a > b) ? 64 : 0) | (!(a <= b) ? 128 : 0));
        mix(a >= b ? a : b);
    }

    static void unary(double d, float f) {
        double[] results = {-d, 0 - d, d + 0, d - 0, d * 0, d * 1, d * 2, d / 2, d / 10, d - d,
            d / d, d + 1e16 - 1e16, (float) d, Math.abs(d), Math.sqrt(d), -f, 0 - f, f + 0, f * 0,
            f * 1, f * 2, f / 3, f - f, Math.abs(f), (float) Math.sqrt(f)};
        for (double result : results) mix(result);
        mix(d == d);
        mix(f != f);
        show("convert", (int) d, (long) d, (int) f, (long) f, (byte) d, (int) (char) f, (short) d);
    }

    /** The same edge cases, where the compiler knows the operands. */
    static void folded() {
        double nan = Double.NaN;
        double huge = 1e300;
        float zero = 0;
        long odd = 0x7fffffbfffffffffL;
        int least = Integer.MIN_VALUE;
        int minusOne = -1;
        show("folded", (int) nan, (long) nan, (int) huge, (long) -huge, (float) huge, -zero,
            zero / zero, nan < huge, nan >= huge, zero == -zero, huge % 7, (float) odd,
            least / minusOne, least % minusOne, least >>> minusOne, odd << minusOne);
    }

    public static void main(String[] args) {
        for (double a : DOUBLES) {
            for (double b : DOUBLES) {
                doubles(a, b);
                floats((float) a, (float) b);
            }
            unary(a, (float) a);
            digest("all of " + a);
        }
        folded();
        hot("late NaN", round -> (late(round) ? Double.NaN : round) >= 0 ? 1 : 2);
        hot("late overflow", round -> (int) (late(round) ? 1e30f * round : round));
    }
}
