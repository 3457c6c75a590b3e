package java.util.concurrent;

/** A gate that opens for good when its count reaches zero. */
public class CountDownLatch {
    private final Object monitor = new Object();
    private int count;

    public CountDownLatch(int count) {
        if (count < 0) throw new IllegalArgumentException("count < 0");
        this.count = count;
    }

    public void countDown() {
        synchronized (monitor) {
            if (count > 0 && --count == 0) monitor.notifyAll();
        }
    }

    public long getCount() {
        synchronized (monitor) { return count; }
    }

    public void await() throws InterruptedException {
        Waits.checkInterrupt();

        synchronized (monitor) {
            while (count > 0) monitor.wait();
        }
    }

    public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        synchronized (monitor) { return Waits.until(monitor, () -> count == 0, timeout, unit); }
    }

    public String toString() { return super.toString() + "[Count = " + getCount() + "]"; }
}
