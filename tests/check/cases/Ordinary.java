// Everyday programs on the JDK's own synchronizers.
//
//   freezevm check Ordinary.java --time-limit=400
//     OneTask: ok 42
//     OneTask notes: were only interleaved
//     Prestarted: ok ran
//     TwoFutures: ok 42
//     LockedCounter: ok 6
//     RacyCounter: ok 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16 | 17 | 18 | 19 | 20
//     RacyCounter races: RacyCounter.count
//     ParallelSum: ok 6
import java.util.concurrent.*;
import java.util.concurrent.locks.*;
import java.util.stream.IntStream;

public class Ordinary {
    static void twice(Runnable work) throws InterruptedException {
        Thread other = new Thread(work);
        other.start();
        work.run();
        other.join();
    }
}

class OneTask {
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        System.out.println(pool.submit(() -> 42).get());
        pool.shutdown();
    }
}

class TwoFutures {
    public static void main(String[] args) {
        CompletableFuture<Integer> a = CompletableFuture.supplyAsync(() -> 20), b = CompletableFuture.supplyAsync(() -> 22);
        System.out.println(a.thenCombine(b, Integer::sum).join());
    }
}

class LockedCounter {
    static int count;

    public static void main(String[] args) throws Exception {
        Lock lock = new ReentrantLock();
        Ordinary.twice(() -> {
            for (int i = 0; i < 3; i++) {
                lock.lock();
                try { count++; } finally { lock.unlock(); }
            }
        });
        System.out.println(count);
    }
}

class RacyCounter {
    static int count;

    public static void main(String[] args) throws Exception {
        Ordinary.twice(() -> { for (int i = 0; i < 10; i++) count++; });
        System.out.println(count);
    }
}

// The pool's thread is started by an initialiser.
class Prestarted {
    static final ThreadPoolExecutor POOL =
        new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

    static { POOL.prestartCoreThread(); }

    public static void main(String[] args) {
        POOL.execute(() -> System.out.println("ran"));
        POOL.shutdown();
    }
}

class ParallelSum {
    public static void main(String[] args) { System.out.println(IntStream.range(0, 4).parallel().sum()); }
}
