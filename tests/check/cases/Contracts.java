// The JDK's synchronizers at their smallest. Trusted or judged in full, they have the same outcomes.
//
//   freezevm check Contracts.java --time-limit=100 --interleave-first
//     Locks: ok 1, 2 | 2, 1
//     Latches: ok 1
//     Tasks: ok 2
//     Futures: ok 2
//     ArrayQueues: ok 2
//     LinkedQueues: ok 2
//     Locks notes: were only interleaved
//   freezevm check Contracts.java --time-limit=100 --library=jdk --engine=jit
//     Locks: ok 1, 2 | 2, 1
//     Latches: ok 1
//     Tasks: ok 2
//     Futures: ok 2
//     ArrayQueues: ok 2
//     LinkedQueues: ok 2
//     Locks notes: none
import java.util.concurrent.*;
import java.util.concurrent.locks.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Contracts {
    @Outcome(expect = Expect.ACCEPTABLE)
    static class Any { int data; }

    @JCStressTest @State public static class Locks extends Any {
        final Lock lock = new ReentrantLock();
        int next() { lock.lock(); try { return ++data; } finally { lock.unlock(); } }
        @Actor public void a(II_Result r) { r.r1 = next(); }
        @Actor public void b(II_Result r) { r.r2 = next(); }
    }

    @JCStressTest @State public static class Latches extends Any {
        final CountDownLatch latch = new CountDownLatch(1);
        @Actor public void a() { data = 1; latch.countDown(); }
        @Actor public void b(I_Result r) throws Exception { latch.await(); r.r1 = data; }
    }

    @JCStressTest @State public static class Tasks extends Any {
        final FutureTask<Integer> task = new FutureTask<>(() -> data = 1);
        @Actor public void a() { task.run(); }
        @Actor public void b(I_Result r) throws Exception { r.r1 = task.get() + data; }
    }

    @JCStressTest @State public static class Futures extends Any {
        final CompletableFuture<Integer> future = new CompletableFuture<>();
        @Actor public void a() { future.complete(data = 1); }
        @Actor public void b(I_Result r) { r.r1 = future.join() + data; }
    }

    @JCStressTest @State public static class ArrayQueues extends Any {
        final BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);
        @Actor public void a() throws Exception { queue.put(data = 1); }
        @Actor public void b(I_Result r) throws Exception { r.r1 = queue.take() + data; }
    }

    @JCStressTest @State public static class LinkedQueues extends Any {
        final BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
        @Actor public void a() throws Exception { queue.put(data = 1); }
        @Actor public void b(I_Result r) throws Exception { r.r1 = queue.take() + data; }
    }
}
