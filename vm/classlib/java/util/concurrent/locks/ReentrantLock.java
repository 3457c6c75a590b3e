package java.util.concurrent.locks;

import java.io.Serializable;
import java.util.LinkedList;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/**
 * A lock that its owner may take again. Its state is guarded by a monitor, which is all that the
 * checker needs to understand. Waiters are served in no fixed order.
 */
public class ReentrantLock implements Lock, Serializable {
    private final Object monitor = new Object();
    private final boolean fair;
    private Thread owner;
    private int holds;

    public ReentrantLock() { this(false); }
    public ReentrantLock(boolean fair) { this.fair = fair; }

    public void lock() { acquire(1); }
    public Condition newCondition() { return new Waiters(); }
    public final boolean isFair() { return fair; }
    public boolean isHeldByCurrentThread() { return getHoldCount() > 0; }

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

    public void unlock() { release(1); }

    public boolean isLocked() {
        synchronized (monitor) { return owner != null; }
    }

    public int getHoldCount() {
        synchronized (monitor) { return owner == Thread.currentThread() ? holds : 0; }
    }

    private static void checkInterrupt() throws InterruptedException {
        if (Thread.interrupted()) throw new InterruptedException();
    }

    private boolean take(int count) {
        Thread holder = owner;
        if (holder == null) {
            owner = Thread.currentThread();
            holds = count;
        } else if (holder == Thread.currentThread()) {
            holds += count;
        } else {
            return false;
        }
        return true;
    }

    private void acquire(int count) {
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

    private void release(int count) {
        synchronized (monitor) {
            if (owner != Thread.currentThread()) throw new IllegalMonitorStateException();
            if ((holds -= count) > 0) return;
            owner = null;
            monitor.notifyAll();
        }
    }

    /** One wait on a condition. It is its own monitor, so a signal wakes no other thread. */
    private static final class Ticket {
        private boolean signalled;

        synchronized void signal() {
            signalled = true;
            notify();
        }

        synchronized void await() throws InterruptedException {
            while (!signalled) wait();
        }

        synchronized void awaitUntil(long deadline) throws InterruptedException {
            for (long left; !signalled && (left = deadline - System.nanoTime()) > 0;) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        }
    }

    private final class Waiters implements Condition {
        private final Queue<Ticket> tickets = new LinkedList<>(); // Guarded by the lock itself.

        public void await() throws InterruptedException { awaitSignal(false, 0); }

        public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
            return awaitSignal(true, System.nanoTime() + unit.toNanos(Math.max(timeout, 0)));
        }

        public long awaitNanos(long nanos) throws InterruptedException {
            long deadline = System.nanoTime() + Math.max(nanos, 0);
            awaitSignal(true, deadline);
            return deadline - System.nanoTime();
        }

        /** An interrupt acts as the spurious wake-up that the contract allows. */
        public void awaitUninterruptibly() {
            boolean interrupted = Thread.interrupted();
            try {
                await();
            } catch (InterruptedException e) {
                interrupted = true;
            }
            if (interrupted) Thread.currentThread().interrupt();
        }

        public void signal() {
            heldCount();
            if (!tickets.isEmpty()) tickets.remove().signal();
        }

        public void signalAll() {
            heldCount();
            while (!tickets.isEmpty()) tickets.remove().signal();
        }

        private int heldCount() {
            int count = getHoldCount();
            if (count == 0) throw new IllegalMonitorStateException();
            return count;
        }

        /** A signal wins over an interrupt that races with it, so that no signal is lost. */
        private boolean awaitSignal(boolean timed, long deadline) throws InterruptedException {
            checkInterrupt();
            int count = heldCount();
            Ticket ticket = new Ticket();
            tickets.add(ticket);
            release(count);
            boolean interrupted = false;
            try {
                if (timed) {
                    ticket.awaitUntil(deadline);
                } else {
                    ticket.await();
                }
            } catch (InterruptedException e) {
                interrupted = true;
            }
            acquire(count);
            boolean signalled = ticket.signalled || !tickets.remove(ticket);
            if (interrupted && !signalled) throw new InterruptedException();
            if (interrupted) Thread.currentThread().interrupt();
            return signalled;
        }
    }
}
