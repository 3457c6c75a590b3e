package java.util.concurrent;

/** A gate that opens for good when its count reaches zero. */
public class CountDownLatch {
    private final GuardedCount monitor;

    public CountDownLatch(int count) {
        if (count < 0) throw new IllegalArgumentException("count < 0");
        monitor = new GuardedCount(count);
    }

    public void countDown() {
        synchronized (monitor) {
            if (monitor.value > 0 && --monitor.value == 0) monitor.notifyAll();
        }
    }

    public long getCount() {
        synchronized (monitor) { return monitor.value; }
    }

    public void await() throws InterruptedException {
        Waits.checkInterrupt();

        synchronized (monitor) {
            while (monitor.value > 0) monitor.wait();
        }
    }

    public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        synchronized (monitor) {
            return Waits.until(monitor, () -> monitor.value == 0, timeout, unit);
        }
    }

    public String toString() { return super.toString() + "[Count = " + getCount() + "]"; }
}
