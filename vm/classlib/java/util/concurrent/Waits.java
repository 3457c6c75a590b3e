package java.util.concurrent;

import java.util.function.BooleanSupplier;

/** Waiting on a monitor, which the caller holds, for a condition or a deadline. */
final class Waits {
    private Waits() {}

    static void checkInterrupt() throws InterruptedException {
        if (Thread.interrupted()) throw new InterruptedException();
    }

    /** Returns whether the condition came to hold in time. */
    static boolean until(Object monitor, BooleanSupplier condition, long timeout, TimeUnit unit)
        throws InterruptedException {
        checkInterrupt();
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            long left = unit.toNanos(Math.max(timeout, 0)) - (System.nanoTime() - start);
            if (left <= 0) return false;
            TimeUnit.NANOSECONDS.timedWait(monitor, left);
        }
        return true;
    }
}
