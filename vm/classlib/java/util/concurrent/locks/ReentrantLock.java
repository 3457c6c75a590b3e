package java.util.concurrent.locks;

import java.io.Serializable;
import java.util.LinkedList;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/** A lock that its owner may take again. */
public class ReentrantLock extends MonitorLock implements Serializable {
    private final boolean fair;
    private Thread owner;
    private int holds;

    public ReentrantLock() { this(false); }

    public ReentrantLock(boolean fair) {
        super(new Object());
        this.fair = fair;
    }

    public Condition newCondition() { return new Waiters(); }
    public final boolean isFair() { return fair; }
    public boolean isHeldByCurrentThread() { return getHoldCount() > 0; }

    public void unlock() { release(1); }

    public boolean isLocked() {
        synchronized (monitor) { return owner != null; }
    }

    public int getHoldCount() {
        synchronized (monitor) { return owner == Thread.currentThread() ? holds : 0; }
    }

    boolean take(int count) {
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
