package java.util.concurrent;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes pools of threads. */
public class Executors {
    private static final AtomicInteger POOLS = new AtomicInteger();

    private Executors() {}

    public static ExecutorService newSingleThreadExecutor() { return newFixedThreadPool(1); }

    public static ExecutorService newFixedThreadPool(int threads) {
        return newFixedThreadPool(threads, defaultThreadFactory());
    }

    public static ExecutorService newFixedThreadPool(int threads, ThreadFactory factory) {
        return new ThreadPool(threads, Long.MAX_VALUE, factory);
    }

    public static ExecutorService newCachedThreadPool() {
        return new ThreadPool(Integer.MAX_VALUE, 60, defaultThreadFactory());
    }

    public static ThreadFactory defaultThreadFactory() {
        String prefix = "pool-" + POOLS.incrementAndGet() + "-thread-";
        AtomicInteger made = new AtomicInteger();
        return body -> {
            Thread thread = new Thread(body, prefix + made.incrementAndGet());
            thread.setDaemon(false);
            return thread;
        };
    }

    public static <T> Callable<T> callable(Runnable task, T result) {
        Objects.requireNonNull(task);
        return () -> {
            task.run();
            return result;
        };
    }
}
