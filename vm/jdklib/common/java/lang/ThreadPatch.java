package java.lang;

import freezevm.internal.Original;

/**
 * Gives Thread the members that vm/object.h lists, and builds the JDK's natives on them. Each JDK's
 * own patch adds the constructor, and says where that JDK keeps a thread's state.
 */
final class ThreadPatch {
    static final long FOREVER = -1;

    private static final long NANOS_PER_MILLI = 1_000_000;
    private static final long LONGEST_NANOS = Long.MAX_VALUE / 2; // So that no deadline overflows.

    // Ordinals of State.
    private static final int NEW = 0;
    private static final int RUNNABLE = 1;
    private static final int TERMINATED = 5;

    private volatile int parkWord;
    private volatile int status;

    private Thread self() { return (Thread) (Object) this; }

    // Life.

    private void start0() {
        setStarted(true);
        try {
            launch(self().isDaemon(), stackBytes());
        } catch (OutOfMemoryError refused) {
            setStarted(false);
            throw refused;
        }
    }

    private void setStarted(boolean started) {
        status = started ? RUNNABLE : NEW;
        recordStart(started);
    }

    private native void launch(boolean daemon, long stackSize);

    // Each JDK's patch has these.
    private native long stackBytes();
    private native void recordStart(boolean started);
    private native void recordEnd();

    /** The VM calls this on the thread itself, as its last act. */
    private void exit(Throwable uncaught) {
        try {
            if (uncaught != null) dispatchUncaughtException(uncaught);
        } catch (Throwable second) {
            System.err.println("\nException: " + second.getClass().getName()
                + " thrown from the UncaughtExceptionHandler in thread \"" + self().getName()
                + "\"");
        } finally {
            terminate();
        }
    }

    private void terminate() {
        try {
            recordEnd();
        } finally {
            synchronized (this) {
                status = TERMINATED;
                notifyAll();
            }
        }
    }

    @Original private native void dispatchUncaughtException(Throwable uncaught);

    private Thread.State currentState() { return Thread.State.values()[status]; }

    private boolean isRunning() {
        int now = status;
        return now != NEW && now != TERMINATED;
    }

    // Blocking.

    private static void sleepAtMost(long nanos) throws InterruptedException {
        sleepFor(Math.min(nanos, LONGEST_NANOS));
    }

    private static native void sleepFor(long nanos) throws InterruptedException;

    static long timeoutNanos(long millis) {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        return Math.min(millis, LONGEST_NANOS / NANOS_PER_MILLI) * NANOS_PER_MILLI;
    }

    private void interrupt0() { interrupt(self()); }
    private static native void interrupt(Thread thread);
    private static void clearInterruptEvent() {}

    // What the system is not told, and what no thread can do to another.

    private void setPriority0(int priority) {}
    private void setNativeName(String name) {}

    /** Only a thread itself can walk its stack. */
    private static StackTraceElement[][] dumpThreads(Thread[] threads) {
        StackTraceElement[][] traces = new StackTraceElement[threads.length][0];
        for (int i = 0; i < threads.length; i++) {
            if (threads[i] == Thread.currentThread()) traces[i] = new Exception().getStackTrace();
        }
        return traces;
    }
}
