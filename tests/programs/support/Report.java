package support;

import java.util.Arrays;

/** How the programs print what they compute, so that two virtual machines can be compared. */
public final class Report {
    /** Enough calls for the tiered engine to compile a method, discard it, and compile it again. */
    public static final int ROUNDS = 6000;

    public static final int[] INTS = {0, 1, -1, 2, -2, 3, 7, 31, 32, 33, 63, 64, 127, 128, -129,
        255, 4095, 4097, 32768, 65535, 0x12345678, -0x55555556, 1 << 30, Integer.MAX_VALUE,
        Integer.MIN_VALUE, Integer.MIN_VALUE + 1};
    public static final long[] LONGS = {0, 1, -1, 2, -3, 10, 63, 64, 65, 0x7fffffffL, 0x80000000L,
        -0x80000001L, 0xffffffffL, 1L << 32, (1L << 53) + 1, 0x7fffffbfffffffffL,
        0x123456789abcdefL, Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE + 1};
    public static final double[] DOUBLES = {0.0, -0.0, 1, -1, 0.1, 0.5, -1.5, 2.5, 3, 16777217,
        2147483647.5, -2147483648.9, 0x1p31, 0x1p63, -0x1p63, 1e19, Float.MIN_VALUE,
        Float.MAX_VALUE, Double.MIN_VALUE, Double.MAX_VALUE, 1 / 0.0, -1 / 0.0, Double.NaN};

    public interface Query {
        Object get() throws Throwable;
    }

    public interface Action {
        void run() throws Throwable;
    }

    public interface Round {
        long run(int round) throws Throwable;
    }

    private static long digest;

    private Report() {}

    public static void show(String label, Object... values) {
        System.out.println(label + ": " + Arrays.deepToString(values));
    }

    /** Prints the answer, or what was thrown instead. */
    public static void ask(String label, Query query) {
        Object answer;
        try {
            answer = query.get();
        } catch (Throwable thrown) {
            answer = describe(thrown);
        }
        show(label, answer);
    }

    public static void attempt(String label, Action action) {
        ask(label, () -> {
            action.run();
            return "done";
        });
    }

    /**
     * Prints a digest of many rounds' results. Rounds for which `late` holds come once it is hot.
     */
    public static void hot(String label, Round body) {
        for (int round = 0; round < ROUNDS; round++) {
            try {
                mix(body.run(round));
            } catch (Throwable thrown) {
                mix(thrown.getClass().getName());
            }
        }
        digest(label);
    }

    /** Runs the body on that many threads, each given its number, and waits for them all. */
    public static void inParallel(int count, Round body) throws InterruptedException {
        Thread[] threads = new Thread[count];
        for (int i = 0; i < count; i++) {
            int id = i;
            threads[i] = new Thread(() -> {
                try {
                    body.run(id);
                } catch (Throwable thrown) {
                    show("thread " + id, thrown);
                }
            });
            threads[i].start();
        }
        for (Thread thread : threads) thread.join();
    }

    public static boolean late(int round) { return round > ROUNDS / 2 && round % 500 >= 496; }

    public static void mix(long value) {
        digest = (digest ^ digest >>> 29) * 0x9E3779B97F4A7C15L + value + 1;
    }

    public static void mix(double value) { mix(Double.doubleToLongBits(value)); }
    public static void mix(boolean value) { mix(value ? 1 : 0); }
    public static void mix(Object value) { mix(String.valueOf(value).hashCode()); }

    /** Prints what was mixed since the last digest. */
    public static void digest(String label) {
        System.out.println(label + ": " + Long.toHexString(digest));
        digest = 0;
    }

    /** Leaves out the messages in which HotSpot describes its own modules, loaders and bytecode. */
    public static String describe(Throwable thrown) {
        boolean particular = thrown instanceof NullPointerException
            || thrown instanceof ClassCastException || thrown instanceof LinkageError
            || thrown instanceof IllegalMonitorStateException;
        return particular ? thrown.getClass().getName() : thrown.toString();
    }
}
