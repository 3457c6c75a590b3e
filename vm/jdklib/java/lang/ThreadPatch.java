package java.lang;

import freezevm.internal.Original;
import jdk.internal.misc.VM;

/** Gives Thread the members that vm/object.h lists, and builds the JDK's natives on them. */
final class ThreadPatch {
    static final long FOREVER = -1;

    private static final long NANOS_PER_MILLI = 1_000_000;

    // Ordinals of State.
    private static final int NEW = 0;
    private static final int RUNNABLE = 1;
    private static final int TERMINATED = 5;

    private volatile int parkWord;
    private volatile int status;

    @Original private volatile int threadStatus; // The JDK now only asks whether it is 0.
    @Original private boolean daemon;
    @Original private int priority;
    @Original private long stackSize;
    @Original private ClassLoader contextClassLoader;

    @Original
    ThreadPatch(ThreadGroup group, String name) {}

    /** Describes a thread that the VM started. */
    private ThreadPatch(String name, boolean daemon) {
        this(prepareToBeOwnParent(), name);
        this.daemon = daemon;
        threadStatus = status = RUNNABLE;
        if (!VM.isBooted()) return; // Booting does the rest for the first thread.
        Boot.mainGroup.add(self());
        contextClassLoader = ClassLoader.getSystemClassLoader();
    }

    private static ThreadGroup prepareToBeOwnParent() {
        ((ThreadPatch) (Object) Thread.currentThread()).priority = Thread.NORM_PRIORITY;
        return Boot.mainGroup;
    }

    private Thread self() { return (Thread) (Object) this; }

    // Life.

    private void start0() {
        threadStatus = status = RUNNABLE;
        try {
            launch(daemon, stackSize);
        } catch (OutOfMemoryError refused) {
            threadStatus = status = NEW;
            throw refused;
        }
    }

    private native void launch(boolean daemon, long stackSize);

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
            exit();
        } finally {
            synchronized (this) {
                status = TERMINATED;
                notifyAll();
            }
        }
    }

    @Original private native void exit();
    @Original private native void dispatchUncaughtException(Throwable uncaught);

    public Thread.State getState() { return Thread.State.values()[status]; }

    public boolean isAlive() {
        int now = status;
        return now != NEW && now != TERMINATED;
    }

    // Blocking.

    public static void sleep(long millis) throws InterruptedException {
        sleepFor(timeoutNanos(millis));
    }

    private static native void sleepFor(long nanos) throws InterruptedException;

    /** Longer times are cut to some 146 years, so that a deadline cannot overflow. */
    static long timeoutNanos(long millis) {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        return Math.min(millis, Long.MAX_VALUE / 2 / NANOS_PER_MILLI) * NANOS_PER_MILLI;
    }

    private void interrupt0() { interrupt(self()); }
    private static native void interrupt(Thread thread);
    private static void clearInterruptEvent() {}

    // What the system is not told, and what no thread can do to another.

    private void setPriority0(int priority) {}
    private void setNativeName(String name) {}
    private void resume0() {}
    private void suspend0() {
        throw new UnsupportedOperationException("freezevm cannot suspend a thread");
    }

    private void stop0(Object death) throws Throwable {
        if (self() == Thread.currentThread()) throw(Throwable) death;
        if (isAlive())
            throw new UnsupportedOperationException("freezevm cannot stop another thread");
    }

    private static Thread[] getThreads() {
        ThreadGroup root = Boot.mainGroup.getParent();
        Thread[] threads = new Thread[2 * root.activeCount() + 1];
        return java.util.Arrays.copyOf(threads, root.enumerate(threads));
    }

    /** Only a thread itself can walk its stack. */
    private static StackTraceElement[][] dumpThreads(Thread[] threads) {
        StackTraceElement[][] traces = new StackTraceElement[threads.length][0];
        for (int i = 0; i < threads.length; i++) {
            if (threads[i] == Thread.currentThread()) traces[i] = new Exception().getStackTrace();
        }
        return traces;
    }
}
