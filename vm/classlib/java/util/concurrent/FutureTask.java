package java.util.concurrent;

import java.util.Objects;

/** A task that runs at most once and keeps its outcome. */
public class FutureTask<V> implements Runnable, Future<V> {
    private final Gate done = new Gate();
    private final Callable<V> task;
    private Thread runner;
    private V result;
    private Throwable failure;
    private volatile boolean cancelled;

    public FutureTask(Callable<V> task) { this.task = Objects.requireNonNull(task); }
    public FutureTask(Runnable task, V result) { this(Executors.callable(task, result)); }

    public boolean isCancelled() { return cancelled; }
    public boolean isDone() { return done.isOpen(); }

    public void run() {
        synchronized (done) {
            if (done.isOpen() || runner != null) return;
            runner = Thread.currentThread();
        }

        try {
            complete(task.call(), null);
        } catch (Throwable thrown) {
            complete(null, thrown);
        }
    }

    public boolean cancel(boolean interrupt) {
        synchronized (done) {
            if (done.isOpen()) return false;
            cancelled = true;
            if (interrupt && runner != null) runner.interrupt();
            complete(null, null);
            return true;
        }
    }

    public V get() throws InterruptedException, ExecutionException {
        done.await(Gate.FOREVER);
        if (cancelled) throw new CancellationException();
        if (failure != null) throw new ExecutionException(failure);
        return result;
    }

    public V get(long timeout, TimeUnit unit)
        throws InterruptedException, ExecutionException, TimeoutException {
        if (!done.await(unit.toNanos(timeout))) throw new TimeoutException();
        return get();
    }

    private void complete(V value, Throwable thrown) {
        synchronized (done) {
            if (done.isOpen()) return;
            result = value;
            failure = thrown;
            done.open();
        }
    }
}
