// Thread pools: which thread runs a task, and how a pool ends.
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.*;

public class Pools {
    static String threadOf(ExecutorService pool) throws Exception {
        return pool.submit(() -> Thread.currentThread().getName()).get();
    }

    static void end(ExecutorService pool) throws InterruptedException {
        System.out.println(pool.isShutdown() + " " + pool.isTerminated() + " "
            + pool.awaitTermination(1, TimeUnit.MILLISECONDS));
        pool.shutdown();
        System.out.println(pool.awaitTermination(1, TimeUnit.MINUTES) + " " + pool.isTerminated());
    }

    static void eachFirstTaskGetsAThread() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        for (int i = 0; i < 3; i++) System.out.println(threadOf(pool));
        end(pool);
    }

    static void oneThreadKeepsOrder() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            int number = i;
            pool.execute(() -> order.add(number));
        }
        end(pool);
        System.out.println(order);
    }

    static void aDeadThreadIsReplaced() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(1, body -> {
            Thread thread = new Thread(body, "replaceable");
            thread.setUncaughtExceptionHandler((dead, thrown) -> {});
            return thread;
        });
        pool.execute(() -> { throw new IllegalStateException(); });
        pool.execute(() -> Thread.currentThread().interrupt());
        System.out.println(threadOf(pool));
        end(pool);
    }

    static void aCachedPoolGrows() throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        CyclicBarrier all = new CyclicBarrier(4);
        for (int i = 0; i < 8; i++) pool.submit(() -> all.await());
        end(pool);
    }

    static void stopsAtOnce() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        CountDownLatch started = new CountDownLatch(1);
        Future<?> stuck = pool.submit(() -> {
            started.countDown();
            return new FutureTask<>(() -> 0).get();
        });
        pool.execute(() -> System.out.println("never"));
        started.await();
        System.out.println(pool.shutdownNow().size() + " left");
        try {
            stuck.get(1, TimeUnit.MINUTES);
        } catch (ExecutionException e) {
            System.out.println(e.getCause());
        }
        try {
            pool.execute(() -> {});
        } catch (RejectedExecutionException e) {
            System.out.println("rejected, " + pool.awaitTermination(1, TimeUnit.MINUTES));
        }
    }

    public static void main(String[] args) throws Exception {
        eachFirstTaskGetsAThread();
        oneThreadKeepsOrder();
        aDeadThreadIsReplaced();
        aCachedPoolGrows();
        stopsAtOnce();
    }
}
