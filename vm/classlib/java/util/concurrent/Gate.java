package java.util.concurrent;

/**
 * Opens once, for good. The checker takes a wait here for one read that blocks, so it need not try
 * each order in which the waiter and the opener could take a monitor.
 */
final class Gate {
    static final long FOREVER = Long.MAX_VALUE;

    private volatile boolean open;

    boolean isOpen() { return open; }

    synchronized void open() {
        open = true;
        notifyAll();
    }

    /** Returns whether it opened in time. An interrupt counts only while it is closed. */
    boolean await(long nanos) throws InterruptedException {
        if (open) return true;

        synchronized (this) {
            while (nanos == FOREVER && !open) wait();
            return open || Waits.until(this, this::isOpen, nanos, TimeUnit.NANOSECONDS);
        }
    }
}
