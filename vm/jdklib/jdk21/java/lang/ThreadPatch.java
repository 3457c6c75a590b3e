package java.lang;

import freezevm.internal.Original;
import jdk.internal.misc.VM;

/**
 * A thread's state lies in its holder, and the VM lists the threads. There are no continuations, so
 * the JDK gives each virtual thread a platform thread, and a thread is its own carrier.
 */
final class ThreadPatch {
    private Object[] cachedScopedValues;

    @Original private Thread$FieldHolderPatch holder;
    @Original private volatile ClassLoader contextClassLoader;

    @Original private native void exit();
    @Original private native void setStarted(boolean started);
    @Original private native Thread.State currentState();
    @Original private native boolean isRunning();
    @Original private static native void sleepAtMost(long nanos);
    @Original public native boolean isVirtual();
    @Original public native long threadId();

    @Original
    ThreadPatch(ThreadGroup group, String name) {}

    /** Describes a thread that the VM started. */
    private ThreadPatch(String name, boolean daemon) {
        this(Boot.mainGroup, name);
        holder.daemon = daemon;
        setStarted(true);
        if (VM.isBooted()) contextClassLoader = ClassLoader.getSystemClassLoader();
    }

    private long stackBytes() { return holder.stackSize; }

    private void recordStart(boolean started) {
        holder.threadStatus = started ? 1 : 0; // The JDK now only asks whether it is 0.
        if (!isVirtual()) PlatformThreads.setAlive(threadId(), (Thread) (Object) this, started);
    }

    private void recordEnd() {
        try {
            exit();
        } finally {
            if (!isVirtual()) PlatformThreads.setAlive(threadId(), (Thread) (Object) this, false);
        }
    }

    private static Thread[] getThreads() { return PlatformThreads.alive(); }

    Thread.State threadState() { return currentState(); }
    boolean alive() { return isRunning(); }
    private static void sleep0(long nanos) { sleepAtMost(nanos); }
    private Object getStackTrace0() { return null; }

    private static ThreadPatch current() { return (ThreadPatch) (Object) Thread.currentThread(); }

    static Thread currentCarrierThread() { return Thread.currentThread(); }
    static Object[] scopedValueCache() { return current().cachedScopedValues; }
    static void setScopedValueCache(Object[] cache) { current().cachedScopedValues = cache; }

    // With these HotSpot recovers the bindings that it drops on a StackOverflowError.
    static Object findScopedValueBindings() { return null; }
    static void ensureMaterializedForStackWalk(Object bindings) {}
}
