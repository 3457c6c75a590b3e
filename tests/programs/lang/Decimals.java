// varies: Java 19 prints some floating-point numbers with fewer digits
// Floats and doubles as text, where Java 17's digits are not always the shortest.

import static support.Report.*;

import java.util.Random;

public class Decimals {
    static final String[] LITERALS = {"", " ", "1", " -1.5 ", "+.5", "5.", ".", "1e", "1e+",
        "1E-400", "1e400", "1.0f", "2D", "1ff", "1..2", "0x1.8p1", "0x1", "0x.p1", "NaN",
        "-Infinity", "infinity", "nan", "1,5", "-0",
        "1.00000017881393421514957253748434595763683319091796875001", "4.9e-324", "2.4e-324"};

    static void both(double value) {
        mix(Double.toString(value));
        mix(Float.toString((float) value));
    }

    public static void main(String[] args) {
        for (double d : DOUBLES) {
            show("forms", d, (float) d, Double.toHexString(d), Float.toHexString((float) d),
                Double.hashCode(d), Float.hashCode((float) d), Double.isFinite(d),
                Double.valueOf(d).intValue());
            for (double e : DOUBLES)
                mix(Double.compare(d, e) * 7 + Float.compare((float) d, (float) e)
                    + (Double.valueOf(d).equals(e) ? 100 : 0));
        }
        digest("order");
        show("known", 2e23, 1e23, 2e-3, 1e7, 9999999.0, 1e-3, 9.999e-4, 0x1p-44, 0x1p62, 1.0e10f,
            0.1 + 0.2);
        for (int exponent = -1074; exponent < 1024; exponent++) both(Math.scalb(1.0, exponent));
        digest("powers of two");
        for (int exponent = -324; exponent < 309; exponent++) {
            for (int digit = 1; digit < 10; digit += 2)
                both(Double.parseDouble(digit + "e" + exponent));
        }
        digest("powers of ten");
        Random random = new Random(7);
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 2000;
        for (int i = 0; i < rounds; i++) {
            both(Double.longBitsToDouble(
                random.nextLong() >>> random.nextInt(2) * random.nextInt(64)));
            both(Float.intBitsToFloat(random.nextInt()));
            both(Math.scalb(
                (double) (random.nextLong() >> random.nextInt(64)), random.nextInt(80) - 50));
            both(random.nextInt(100000) / 1000.0);
        }
        digest("random");
        for (String text : LITERALS) {
            ask("double " + text, () -> Double.parseDouble(text));
            ask("float " + text, () -> Float.valueOf(text));
        }
    }
}
