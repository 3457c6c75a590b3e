package java.util.concurrent.locks;

import java.util.HashMap;
import java.util.Map;

/** A reentrant lock for the writer, which also waits until there are no readers. */
public class ReentrantReadWriteLock implements ReadWriteLock {
    /** The exclusive side. */
    public static class WriteLock extends ReentrantLock {
        final Map<Thread, Integer> readers = new HashMap<>(); // Their holds, under the monitor.

        WriteLock() {}

        boolean take(int count) {
            return (readers.isEmpty() || isHeldByCurrentThread()) && super.take(count);
        }
    }

    /** The shared side, which the writer may take too. */
    public static class ReadLock extends MonitorLock {
        private final WriteLock writer;

        ReadLock(WriteLock writer) {
            super(writer.monitor);
            this.writer = writer;
        }

        public Condition newCondition() { throw new UnsupportedOperationException(); }

        public void unlock() {
            synchronized (monitor) {
                Integer holds = writer.readers.remove(Thread.currentThread());
                if (holds == null) throw new IllegalMonitorStateException();
                if (holds > 1) writer.readers.put(Thread.currentThread(), holds - 1);
                monitor.notifyAll();
            }
        }

        boolean take(int count) {
            if (writer.isLocked() && !writer.isHeldByCurrentThread()) return false;
            writer.readers.merge(Thread.currentThread(), count, Integer::sum);
            return true;
        }
    }

    private final WriteLock writer = new WriteLock();
    private final ReadLock reader = new ReadLock(writer);

    public ReentrantReadWriteLock() {}
    public ReentrantReadWriteLock(boolean fair) {}

    public ReadLock readLock() { return reader; }
    public WriteLock writeLock() { return writer; }
    public boolean isWriteLocked() { return writer.isLocked(); }
}
