package java.util.concurrent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;

/** Threads, started on demand up to a limit, that take tasks from one queue. */
final class ThreadPool implements ExecutorService {
    private final int maxThreads;
    private final long idleSeconds;
    private final ThreadFactory factory;
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final List<Thread> workers = new ArrayList<>();
    private int idle;
    private boolean closed;

    ThreadPool(int maxThreads, long idleSeconds, ThreadFactory factory) {
        if (maxThreads <= 0) throw new IllegalArgumentException();
        this.maxThreads = maxThreads;
        this.idleSeconds = idleSeconds;
        this.factory = factory;
    }

    public synchronized void execute(Runnable task) {
        if (closed) throw new RejectedExecutionException("Task " + task + " rejected from " + this);
        tasks.add(task);
        hireIfNeeded();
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
        closed = true;
        notifyAll();
    }

    public synchronized List<Runnable> shutdownNow() {
        List<Runnable> unstarted = new ArrayList<>(tasks);
        tasks.clear();
        workers.forEach(Thread::interrupt);
        shutdown();
        return unstarted;
    }

    public synchronized boolean isShutdown() { return closed; }
    public synchronized boolean isTerminated() { return closed && workers.isEmpty(); }

    public synchronized boolean awaitTermination(long timeout, TimeUnit unit)
        throws InterruptedException {
        return Waits.until(this, this::isTerminated, timeout, unit);
    }

    private void hireIfNeeded() {
        if (tasks.size() <= idle || workers.size() == maxThreads) return;
        Thread worker = factory.newThread(this::work);
        workers.add(worker);
        worker.start();
    }

    private void work() {
        try {
            for (Runnable task; (task = nextTask()) != null;) task.run();
        } finally {
            retire();
        }
    }

    /** Returns null when the worker should end. */
    private synchronized Runnable nextTask() {
        idle++;
        while (true) {
            try {
                Waits.until(this, () -> closed || !tasks.isEmpty(), idleSeconds, TimeUnit.SECONDS);
                idle--;
                return tasks.poll();
            } catch (InterruptedException e) {
                // It was meant for the task that has just ended.
            }
        }
    }

    private synchronized void retire() {
        workers.remove(Thread.currentThread());
        hireIfNeeded();
        notifyAll();
    }
}
