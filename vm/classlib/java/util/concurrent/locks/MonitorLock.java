package java.util.concurrent.locks;

import java.util.concurrent.TimeUnit;

/**
 * Every way of taking a lock, in terms of one attempt made under a monitor. A monitor is all that
 * the checker needs to understand. Waiters are served in no fixed order.
 */
abstract class MonitorLock implements Lock {
    final Object monitor;

    MonitorLock(Object monitor) { this.monitor = monitor; }

    /** Adds that many holds for this thread if it can. The caller holds the monitor. */
    abstract boolean take(int count);

    public void lock() { acquire(1); }

    public void lockInterruptibly() throws InterruptedException {
        checkInterrupt();
        synchronized (monitor) {
            while (!take(1)) monitor.wait();
        }
    }

    public boolean tryLock() {
        synchronized (monitor) { return take(1); }
    }

    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
        checkInterrupt();
        long deadline = System.nanoTime() + unit.toNanos(Math.max(timeout, 0));
        synchronized (monitor) {
            while (!take(1)) {
                long left = deadline - System.nanoTime();
                if (left <= 0) return false;
                TimeUnit.NANOSECONDS.timedWait(monitor, left);
            }
            return true;
        }
    }

    static void checkInterrupt() throws InterruptedException {
        if (Thread.interrupted()) throw new InterruptedException();
    }

    final void acquire(int count) {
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
}
