package java.util.concurrent.locks;

import java.util.concurrent.TimeUnit;

/** A set of threads that have given up a lock until they are signalled. */
public interface Condition {
    void await() throws InterruptedException;
    void awaitUninterruptibly();
    long awaitNanos(long nanos) throws InterruptedException;
    boolean await(long timeout, TimeUnit unit) throws InterruptedException;
    void signal();
    void signalAll();
}
