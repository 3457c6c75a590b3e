import java.util.function.LongSupplier;

/** Repeats a piece of work until the process is ended, and prints the time of each repeat. */
final class Timing {
    private Timing() {}

    static void repeat(LongSupplier work) {
        while (true) {
            long start = System.nanoTime();
            long checksum = work.getAsLong();
            long micros = (System.nanoTime() - start) / 1000;
            System.out.println("runtime: " + micros + "us checksum: " + checksum);
        }
    }
}
