// varies: Java 19 prints some floating-point numbers with fewer digits
// Math on the edges of each type. Transcendental functions may differ in the last place, so only
// their special values are compared exactly.

import static support.Report.*;

public class Maths {
    static void rounding(double x) {
        float f = (float) x;
        show("double " + x, Math.floor(x), Math.ceil(x), Math.rint(x), Math.round(x), Math.abs(x),
            Math.signum(x), Math.sqrt(x), Math.ulp(x), Math.getExponent(x), Math.nextUp(x),
            Math.nextDown(x), Math.toRadians(x), Math.toDegrees(x));
        show("float", Math.round(f), Math.abs(f), Math.signum(f), Math.ulp(f), Math.getExponent(f),
            Math.nextUp(f), Math.nextDown(f), Math.scalb(f, -130));
    }

    static void functions(double x) {
        double[] values = {Math.sin(x), Math.cos(x), Math.tan(x), Math.asin(x), Math.acos(x),
            Math.atan(x), Math.sinh(x), Math.cosh(x), Math.tanh(x), Math.exp(x), Math.expm1(x),
            Math.log(x), Math.log10(x), Math.log1p(x), StrictMath.cbrt(x)};
        for (double value : values) mix((float) value);
        for (double y : DOUBLES) {
            double[] exact = {Math.max(x, y), Math.min(x, y), Math.max((float) x, (float) y),
                Math.min((float) x, (float) y), Math.IEEEremainder(x, y), Math.nextAfter(x, y),
                Math.nextAfter((float) x, y), Math.fma(x, y, 0.1)};
            for (double value : exact) mix(value);
            mix((float) Math.pow(x, y));
            mix((float) Math.atan2(x, y));
            mix((float) Math.hypot(x, y));
        }
        digest("functions of " + x);
    }

    static void mixExact(Query query) {
        try {
            mix(query.get());
        } catch (Throwable overflow) {
            mix(overflow.toString());
        }
    }

    static void wholes(long a, long b) {
        int i = (int) a;
        int j = (int) b;
        mixExact(() -> Math.addExact(a, b));
        mixExact(() -> Math.subtractExact(a, b));
        mixExact(() -> Math.multiplyExact(a, b));
        mixExact(() -> Math.addExact(i, j) + " " + Math.subtractExact(i, j));
        mixExact(() -> Math.multiplyExact(i, j));
        mixExact(() -> Math.floorDiv(a, b) + " " + Math.floorMod(a, b));
        mixExact(() -> Math.floorDiv(i, j) + " " + Math.floorMod(i, j) + " " + Math.floorMod(a, j));
        mix(Math.multiplyHigh(a, b));
    }

    public static void main(String[] args) {
        for (double x : DOUBLES) {
            rounding(x);
            functions(x);
        }
        for (double x : new double[] {
                 -0.5, -0.2, 0.49999999999999994, -2.5, 3.5, 0x1p52 - 0.5, 0x1p52 + 1, 8388609})
            rounding(x);
        for (long a : LONGS) {
            for (long b : LONGS) wholes(a, b);
            digest("wholes of " + a);
            ask("negate",
                ()
                    -> Math.negateExact(a) + " " + Math.toIntExact(a) + " "
                    + Math.absExact((int) a));
        }
        for (int n = 1; n < 1000; n++)
            mix(Math.cbrt(n * n * n) + Math.pow(n, 3) + Math.log10(Math.pow(10, n % 22)));
        digest("exact results");
    }
}
