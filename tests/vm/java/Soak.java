import java.util.concurrent.atomic.AtomicLong;

/**
 * Eight threads allocate, publish by races, contend for locks, throw and start short threads, and
 * check all that they read. The arguments are the rounds for each thread and, optionally, a limit
 * in seconds.
 */
public class Soak {
    private static final int THREADS = 8;
    private static final Parcel[] SHELF = new Parcel[4096];
    private static final Object LOCK = new Object();
    private static final AtomicLong expected = new AtomicLong();

    private static long counted;
    private static volatile Throwable failure;

    private record Parcel(int seed, int[] contents, String label, Parcel inner) {
        static Parcel of(int seed, int depth) {
            int[] contents = new int[seed % (seed % 64 == 0 ? 4000 : 40)];
            for (int i = 0; i < contents.length; i++) contents[i] = seed + i;
            return new Parcel(
                seed, contents, "p" + seed, depth == 0 ? null : of(seed / 2, depth - 1));
        }

        void check() {
            for (int i = 0; i < contents.length; i++) require(contents[i] == seed + i);
            require(Integer.parseInt(label.substring(1)) == seed);
            if (inner != null) inner.check();
        }
    }

    private static void require(boolean holds) {
        if (!holds) throw new AssertionError("a value is damaged");
    }

    private static void count() {
        synchronized (LOCK) { counted++; }
        expected.incrementAndGet();
    }

    private static void round(int seed) throws InterruptedException {
        SHELF[seed % SHELF.length] = Parcel.of(seed, seed % 3);
        Parcel found = SHELF[seed / 7 % SHELF.length];
        if (found != null) found.check();
        if (seed % 16 == 0) count();
        if (seed % 101 == 0) {
            try {
                require(SHELF[SHELF.length + seed % 5] == null);
            } catch (ArrayIndexOutOfBoundsException e) {
                count();
            }
        }
        if (seed % 5003 == 0) {
            Thread helper = new Thread(Soak::count);
            helper.start();
            helper.join();
        }
    }

    private static void work(int id, long rounds, long nanos) {
        long start = System.nanoTime();
        long state = id;
        try {
            for (long i = 0; i < rounds && failure == null; i++) {
                if (i % 1024 == 0 && System.nanoTime() - start > nanos) return;
                state = state * 6364136223846793005L + 1442695040888963407L;
                round((int) (state >>> 34));
            }
        } catch (Throwable e) {
            failure = e;
        }
    }

    public static void main(String[] args) throws InterruptedException {
        long rounds = Long.parseLong(args[0]);
        long nanos = args.length > 1 ? Long.parseLong(args[1]) * 1_000_000_000 : Long.MAX_VALUE;
        Thread[] threads = new Thread[THREADS];
        for (int i = 0; i < THREADS; i++) {
            int id = i;
            threads[i] = new Thread(() -> work(id, rounds, nanos));
            threads[i].start();
        }
        for (Thread thread : threads) thread.join();
        if (failure != null) throw new AssertionError(failure);
        require(counted == expected.get());
        System.out.println("intact after " + counted + " locked updates");
    }
}
