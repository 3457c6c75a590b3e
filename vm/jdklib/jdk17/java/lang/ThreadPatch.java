package java.lang;

import freezevm.internal.Original;
import jdk.internal.misc.VM;

/** A thread keeps its own state, and its group lists it. */
final class ThreadPatch {
    @Original private volatile int threadStatus; // The JDK now only asks whether it is 0.
    @Original private boolean daemon;
    @Original private int priority;
    @Original private long stackSize;
    @Original private ClassLoader contextClassLoader;

    @Original private native void exit();
    @Original private native void setStarted(boolean started);
    @Original private native Thread.State currentState();
    @Original private native boolean isRunning();
    @Original static native long timeoutNanos(long millis);
    @Original private static native void sleepFor(long nanos);

    @Original
    ThreadPatch(ThreadGroup group, String name) {}

    /** Describes a thread that the VM started. */
    private ThreadPatch(String name, boolean daemon) {
        this(prepareToBeOwnParent(), name);
        this.daemon = daemon;
        setStarted(true);
        if (!VM.isBooted()) return; // Booting does the rest for the first thread.
        ((ThreadGroupPatch) (Object) Boot.mainGroup).add((Thread) (Object) this);
        contextClassLoader = ClassLoader.getSystemClassLoader();
    }

    private static ThreadGroup prepareToBeOwnParent() {
        ((ThreadPatch) (Object) Thread.currentThread()).priority = Thread.NORM_PRIORITY;
        return Boot.mainGroup;
    }

    private long stackBytes() { return stackSize; }
    private void recordStart(boolean started) { threadStatus = started ? 1 : 0; }
    private void recordEnd() { exit(); }

    public Thread.State getState() { return currentState(); }
    public boolean isAlive() { return isRunning(); }
    public static void sleep(long millis) { sleepFor(timeoutNanos(millis)); }

    private void resume0() {}
    private void suspend0() {
        throw new UnsupportedOperationException("freezevm cannot suspend a thread");
    }

    private void stop0(Object death) throws Throwable {
        if ((Object) this == Thread.currentThread()) throw (Throwable) death;
        if (isRunning())
            throw new UnsupportedOperationException("freezevm cannot stop another thread");
    }

    private static Thread[] getThreads() {
        ThreadGroup root = Boot.mainGroup.getParent();
        Thread[] threads = new Thread[2 * root.activeCount() + 1];
        return java.util.Arrays.copyOf(threads, root.enumerate(threads));
    }
}
