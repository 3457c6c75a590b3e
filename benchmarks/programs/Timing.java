import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;

/** Repeats a piece of work until the process is ended, and prints the time of each repeat. */
final class Timing {
    private Timing() {}

    /** Runs the work for 0 here and for 1 on a new thread, and adds the results. */
    static long onTwoThreads(IntToLongFunction work) {
        long[] second = {0};
        Thread other = new Thread(() -> second[0] = work.applyAsLong(1));
        other.start();
        long first = work.applyAsLong(0);
        try {
            other.join();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        return first + second[0];
    }

    static void repeat(LongSupplier work) {
        while (true) {
            long start = System.nanoTime();
            long checksum = work.getAsLong();
            long micros = (System.nanoTime() - start) / 1000;
            System.out.println("runtime: " + micros + "us checksum: " + checksum);
        }
    }
}
