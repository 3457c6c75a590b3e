package java.util.concurrent.locks;

import freezevm.internal.Memory;
import java.util.concurrent.TimeUnit;

/** Blocks and wakes threads, by one permit for each. */
public class LockSupport {
    private LockSupport() {}

    public static void park() { Memory.park(0); }
    public static void park(Object blocker) { park(); }
    public static void parkNanos(Object blocker, long nanos) { parkNanos(nanos); }

    public static void parkUntil(long epochMillis) {
        parkNanos(TimeUnit.MILLISECONDS.toNanos(epochMillis - System.currentTimeMillis()));
    }

    public static void parkNanos(long nanos) {
        if (nanos > 0) Memory.park(nanos);
    }

    public static void unpark(Thread thread) {
        if (thread != null) Memory.unpark(thread);
    }
}
