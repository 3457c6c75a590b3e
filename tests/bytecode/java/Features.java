// Something of everything that javac can put in a class file. It is read, never run.

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

@Features.Everything(flag = true, small = -8, letter = 'x', count = 1 << 20, big = Long.MIN_VALUE,
    ratio = 0.1f, exact = Double.NaN, text = "a \"b\"\n", type = int[].class,
    policy = RetentionPolicy.CLASS, note = @Features.Note("inner"),
    notes = { @Features.Note("first")
              , @Features.Note }, numbers = {1, 2}, nothing = {})
public class Features<T extends Comparable<T>> implements Cloneable {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Everything {
        boolean flag();
        byte small();
        char letter();
        int count();
        long big();
        float ratio();
        double exact();
        String text();
        Class<?> type() default void.class;
        RetentionPolicy policy();
        Note note();
        Note[] notes() default { @Note, @Note("default") };
        int[] numbers();
        String[] nothing();
    }

    @interface Note { String value() default ""; }

    // clang-format off
    sealed interface Shape permits Square, Blank {
        default int corners() { return none(); }
        static int none() { return 0; }
    }

    record Square(@Note("side") double side, List<String> tags) implements Shape {
        @Override public int corners() { return Shape.super.corners() + 4; }
    }

    record Blank() implements Shape {}
    // clang-format on

    enum Colour { RED, GREEN }

    class Inner {
        final T copy;

        Inner(@Note("seed") int seed) { copy = seed > 0 ? value : null; }
    }

    static final long BIG = -1L << 40;
    static final float TINY = Float.MIN_VALUE;
    static final double NEGATIVE_ZERO = -0.0;
    static final String ODD = "\0 \u00e9 \u2028 \ud83d\ude00 \ud800 ; = : \\ '";

    @Deprecated @Note protected volatile T value;

    static int dense(int key) {
        switch (key) {
            case -1: return 100;
            case 0: return 1000;
            case 1: return 100000;
            default: key += 300;
        }
        return key;
    }

    static long sparse(String key, long a, double b) {
        switch (key) {
            case "a": return a << 3;
            case "zz": return (long) (b * 1e300 + Float.POSITIVE_INFINITY);
            default: return a++ + a;
        }
    }

    static Object arrays(int n, boolean flag) {
        long[][] grid = new long[n][2];
        grid[0][1] += 7;
        boolean[] flags = {flag};
        Object[] either = flags[0] ? new String[n] : new Colour[n];
        for (Object each : either) n += each instanceof String ? 1 : 0;
        return n > 1 ? grid.clone() : either[0];
    }

    synchronized int guarded(Object lock, int... values) throws CloneNotSupportedException {
        try {
            synchronized (lock) { return clone().hashCode() / values[0]; }
        } catch (ArithmeticException | IndexOutOfBoundsException e) {
            throw new IllegalStateException(values.length > 1 ? "many" : "few", e);
        } finally {
            value = null;
        }
    }

    Supplier<String> lambdas(int n, List<T> items) {
        IntSupplier size = items::size;
        Supplier<Blank> blank = Blank::new;
        return () -> "n=" + n + '\1' + size.getAsInt() + blank.get();
    }

    Runnable anonymous(long captured) {
        return new Runnable() {
            @Override
            public void run() {
                sparse(ODD, captured, 0.5);
            }
        };
    }

    native void outside(char c, short s);
}
