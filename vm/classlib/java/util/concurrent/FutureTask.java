package java.util.concurrent;

import java.util.Objects;

/** A task that runs at most once and keeps its outcome. */
public class FutureTask<V> implements Runnable, Future<V> {
    private final Object monitor = new Object();
    private final Callable<V> task;
    private Thread runner;
    private V result;
    private Throwable failure;
    private volatile boolean cancelled;
    private volatile boolean done;

    public FutureTask(Callable<V> task) { this.task = Objects.requireNonNull(task); }
    public FutureTask(Runnable task, V result) { this(Executors.callable(task, result)); }

    public boolean isCancelled() { return cancelled; }
    public boolean isDone() { return done; }

    public void run() {
        synchronized (monitor) {
            if (done || runner != null) return;
            runner = Thread.currentThread();
        }

        try {
            complete(task.call(), null);
        } catch (Throwable thrown) {
            complete(null, thrown);
        }
    }

    public boolean cancel(boolean interrupt) {
        synchronized (monitor) {
            if (done) return false;
            cancelled = true;
            if (interrupt && runner != null) runner.interrupt();
            complete(null, null);
            return true;
        }
    }

    public V get() throws InterruptedException, ExecutionException {
        synchronized (monitor) {
            while (!done) monitor.wait();
        }

        if (cancelled) throw new CancellationException();
        if (failure != null) throw new ExecutionException(failure);
        return result;
    }

    public V get(long timeout, TimeUnit unit)
        throws InterruptedException, ExecutionException, TimeoutException {
        synchronized (monitor) {
            if (!Waits.until(monitor, this::isDone, timeout, unit)) throw new TimeoutException();
        }

        return get();
    }

    private void complete(V value, Throwable thrown) {
        synchronized (monitor) {
            if (done) return;
            result = value;
            failure = thrown;
            done = true;
            monitor.notifyAll();
        }
    }
}
