package java.util.concurrent;

import java.io.Serializable;

/** A count of permits that threads take and give back. Waiters are served in no fixed order. */
public class Semaphore implements Serializable {
    private final GuardedCount monitor;

    public Semaphore(int permits) { monitor = new GuardedCount(permits); }
    public Semaphore(int permits, boolean fair) { this(permits); }

    public void acquire() throws InterruptedException { acquire(1); }
    public void acquireUninterruptibly() { acquireUninterruptibly(1); }
    public boolean tryAcquire() { return tryAcquire(1); }

    public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
        return tryAcquire(1, timeout, unit);
    }

    public void release() { release(1); }

    public void acquire(int count) throws InterruptedException {
        Waits.checkInterrupt();

        synchronized (monitor) {
            while (!take(count)) monitor.wait();
        }
    }

    public void acquireUninterruptibly(int count) {
        boolean interrupted = false;

        synchronized (monitor) {
            while (!take(count)) {
                try {
                    monitor.wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }

        if (interrupted) Thread.currentThread().interrupt();
    }

    public boolean tryAcquire(int count) {
        synchronized (monitor) { return take(count); }
    }

    public boolean tryAcquire(int count, long timeout, TimeUnit unit) throws InterruptedException {
        synchronized (monitor) { return Waits.until(monitor, () -> take(count), timeout, unit); }
    }

    public void release(int count) {
        if (count < 0) throw new IllegalArgumentException();

        synchronized (monitor) {
            if (monitor.value + count < monitor.value)
                throw new Error("Maximum permit count exceeded");
            monitor.value += count;
            monitor.notifyAll();
        }
    }

    public int availablePermits() {
        synchronized (monitor) { return monitor.value; }
    }

    public int drainPermits() {
        synchronized (monitor) {
            int drained = monitor.value;
            monitor.value = 0;
            return drained;
        }
    }

    public String toString() { return super.toString() + "[Permits = " + availablePermits() + "]"; }

    private boolean take(int count) {
        if (count < 0) throw new IllegalArgumentException();
        int left = monitor.value - count;
        if (left >= 0) monitor.value = left;
        return left >= 0;
    }
}
