// java.util.concurrent, on the JDK's own Thread.
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

public class Coordination {
    static final AtomicIntegerFieldUpdater<Coordination> HITS =
        AtomicIntegerFieldUpdater.newUpdater(Coordination.class, "hits");

    volatile int hits;

    static void show(Object value) { System.out.println(value); }

    static void contend() throws Exception {
        Coordination shared = new Coordination();
        ConcurrentHashMap<Integer, LongAdder> counts = new ConcurrentHashMap<>();
        ConcurrentSkipListSet<Integer> seen = new ConcurrentSkipListSet<>();
        StampedLock lock = new StampedLock();
        Phaser phaser = new Phaser(3);
        int[] guarded = {0};
        Callable<Integer> work = () -> {
            phaser.arriveAndAwaitAdvance();
            for (int i = 0; i < 5000; i++) {
                HITS.incrementAndGet(shared);
                counts.computeIfAbsent(i % 100, key -> new LongAdder()).increment();
                seen.add(i % 77);
                long stamp = lock.writeLock();
                guarded[0]++;
                lock.unlockWrite(stamp);
            }
            return phaser.getPhase();
        };
        ExecutorService pool = Executors.newFixedThreadPool(3);
        for (Future<Integer> done : pool.invokeAll(List.of(work, work, work))) show(done.get());
        pool.shutdown();
        show(List.of(pool.awaitTermination(1, TimeUnit.MINUTES), shared.hits, counts.get(5),
            seen.last(), guarded[0]));
    }

    static void handOver() throws Exception {
        SynchronousQueue<String> queue = new SynchronousQueue<>();
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        timer.schedule(() -> {
            queue.put("late");
            return null;
        }, 5, TimeUnit.MILLISECONDS);
        show(CompletableFuture.supplyAsync(() -> 6)
                .thenCombine(CompletableFuture.completedFuture(7), (a, b) -> a * b)
                .get());
        show(queue.take());
        timer.shutdownNow();
        show(new CompletableFuture<>()
                .orTimeout(1, TimeUnit.MILLISECONDS)
                .handle((value, failure) -> failure)
                .get());
    }

    static void threads() throws Exception {
        ThreadGroup group = new ThreadGroup("workers");
        Thread parked = new Thread(group, () -> {
            while (!Thread.currentThread().isInterrupted()) LockSupport.park(group);
        }, "parked");
        parked.start();
        while (parked.getState() != Thread.State.WAITING) Thread.yield();
        show(List.of(
            parked.getName(), group.activeCount(), Thread.getAllStackTraces().containsKey(parked)));
        parked.interrupt();
        parked.join();
        show(List.of(parked.getState(), group.activeCount(), Thread.currentThread()));
    }

    public static void main(String[] arguments) throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> show("hook")));
        contend();
        handOver();
        threads();
    }
}
