package java.util.concurrent;

/** A gate that opens for good when its count reaches zero. */
public class CountDownLatch {
    private final Gate zero = new Gate();
    private final GuardedCount monitor;

    public CountDownLatch(int count) {
        if (count < 0) throw new IllegalArgumentException("count < 0");
        monitor = new GuardedCount(count);
        if (count == 0) zero.open();
    }

    public void countDown() {
        synchronized (monitor) {
            if (monitor.value > 0 && --monitor.value == 0) zero.open();
        }
    }

    public long getCount() {
        synchronized (monitor) { return monitor.value; }
    }

    public void await() throws InterruptedException {
        Waits.checkInterrupt();
        zero.await(Gate.FOREVER);
    }

    public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        Waits.checkInterrupt();
        return zero.await(unit.toNanos(timeout));
    }

    public String toString() { return super.toString() + "[Count = " + getCount() + "]"; }
}
