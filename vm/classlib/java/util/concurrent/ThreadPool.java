package java.util.concurrent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Queue;

/**
 * Threads, started on demand up to a limit, that take tasks from one queue. Each starts
 * with a task in hand, and takes the pool's monitor only once the queue has been used. Until then
 * the checker has no more to search than for plain threads.
 */
final class ThreadPool implements ExecutorService {
    private final int maxThreads;
    private final long idleSeconds;
    private final ThreadFactory factory;
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final List<Thread> workers = new ArrayList<>();
    private final Gate closed = new Gate();
    private final Gate queuedOrClosed = new Gate();
    private volatile boolean usesQueue;
    private int idle;

    ThreadPool(int maxThreads, long idleSeconds, ThreadFactory factory) {
        if (maxThreads <= 0) throw new IllegalArgumentException();
        this.maxThreads = maxThreads;
        this.idleSeconds = idleSeconds;
        this.factory = factory;
        if (maxThreads == Integer.MAX_VALUE) useQueue(); // Or no thread would ever count as idle.
    }

    public synchronized void execute(Runnable task) {
        Objects.requireNonNull(task);
        if (closed.isOpen()) {
            throw new RejectedExecutionException("Task " + task + " rejected from " + this);
        }
        if (tasks.size() >= idle && workers.size() < maxThreads) {
            hire(task);
            return;
        }
        tasks.add(task);
        useQueue();
        notifyAll();
    }

    public Future<?> submit(Runnable task) { return submit(task, null); }

    public <T> Future<T> submit(Runnable task, T result) {
        return submit(Executors.callable(task, result));
    }

    public <T> Future<T> submit(Callable<T> task) {
        FutureTask<T> future = new FutureTask<>(task);
        execute(future);
        return future;
    }

    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> all)
        throws InterruptedException {
        List<Future<T>> futures = new ArrayList<>();
        for (Callable<T> task : all) futures.add(submit(task));
        for (Future<T> future : futures) {
            try {
                future.get();
            } catch (ExecutionException | CancellationException e) {
                // The future reports it again to whoever asks.
            }
        }
        return futures;
    }

    public synchronized void shutdown() {
        closed.open();
        queuedOrClosed.open();
        notifyAll();
    }

    public synchronized List<Runnable> shutdownNow() {
        List<Runnable> unstarted = new ArrayList<>(tasks);
        tasks.clear();
        workers.forEach(Thread::interrupt);
        shutdown();
        return unstarted;
    }

    public boolean isShutdown() { return closed.isOpen(); }

    public synchronized boolean isTerminated() {
        for (Thread worker : workers) {
            if (worker.isAlive()) return false;
        }
        return closed.isOpen();
    }

    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = Math.max(unit.toNanos(timeout), 0);
        long start = System.nanoTime();
        if (!closed.await(nanos)) return false;
        List<Thread> joined = new ArrayList<>();
        for (Thread worker; (worker = workerBesides(joined)) != null; joined.add(worker)) {
            TimeUnit.NANOSECONDS.timedJoin(worker, nanos - (System.nanoTime() - start));
            if (worker.isAlive()) return false;
        }
        return true;
    }

    private synchronized Thread workerBesides(List<Thread> others) {
        for (Thread worker : workers) {
            if (!others.contains(worker)) return worker;
        }
        return null;
    }

    private void useQueue() {
        usesQueue = true;
        queuedOrClosed.open();
    }

    private void hire(Runnable first) {
        Thread worker = factory.newThread(() -> work(first));
        workers.add(worker);
        worker.start();
    }

    private void work(Runnable first) {
        try {
            if (first != null) first.run();
            for (Runnable task; (task = nextTask()) != null;) task.run();
        } catch (Throwable thrown) {
            retire();
            throw thrown;
        }
    }

    /** Returns null when the worker should end. */
    private Runnable nextTask() {
        while (true) {
            try {
                queuedOrClosed.await(Gate.FOREVER);
                return usesQueue ? take() : null;
            } catch (InterruptedException e) {
                // It was meant for the task that has just ended.
            }
        }
    }

    private synchronized Runnable take() throws InterruptedException {
        idle++;
        try {
            Waits.until(
                this, () -> !tasks.isEmpty() || isShutdown(), idleSeconds, TimeUnit.SECONDS);
        } finally {
            idle--;
        }
        if (tasks.isEmpty() && !isShutdown()) retire();
        return tasks.poll();
    }

    private synchronized void retire() {
        workers.remove(Thread.currentThread());
        if (tasks.size() > idle) hire(null);
    }
}
