package java.lang;

import java.util.ArrayList;

/** The machine, the heap and the end of the process. */
public class Runtime {
    private static final Runtime INSTANCE = new Runtime();
    private static final Object SHUTDOWN = new Object(); // Held while the hooks run.

    private ArrayList<Thread> hooks; // Null until there is one.
    private boolean shuttingDown;

    private Runtime() {}

    public static Runtime getRuntime() { return INSTANCE; }

    public native int availableProcessors();
    public native long totalMemory();
    public native long freeMemory();
    public native long maxMemory();
    public native void gc();
    public native void halt(int status);

    public void exit(int status) {
        synchronized (SHUTDOWN) {
            runShutdownHooks();
            halt(status);
        }
    }

    public synchronized void addShutdownHook(Thread hook) {
        checkRunning();
        if (hook.isAlive()) throw new IllegalArgumentException("Hook already running");
        if (hooks == null) hooks = new ArrayList<>();
        if (hooks.contains(hook)) throw new IllegalArgumentException("Hook previously registered");
        hooks.add(hook);
    }

    public synchronized boolean removeShutdownHook(Thread hook) {
        checkRunning();
        return hooks != null && hooks.remove(hook);
    }

    private void checkRunning() {
        if (shuttingDown) throw new IllegalStateException("Shutdown in progress");
    }

    /** The hooks for the first caller, and null for the rest. */
    private synchronized ArrayList<Thread> beginShutdown() {
        ArrayList<Thread> taken = hooks;
        hooks = null;
        shuttingDown = true;
        return taken;
    }

    /** The VM calls this too, when the last thread that is not a daemon has ended. */
    static void runShutdownHooks() {
        synchronized (SHUTDOWN) {
            ArrayList<Thread> taken = INSTANCE.beginShutdown();
            if (taken == null) return;
            taken.removeIf(hook -> hook.getState() != Thread.State.NEW);
            for (Thread hook : taken) hook.start();
            for (Thread hook : taken) awaitEnd(hook);
        }
    }

    private static void awaitEnd(Thread hook) {
        while (hook.isAlive()) {
            try {
                hook.join();
            } catch (InterruptedException ignored) {
                // Nothing cuts a shutdown short.
            }
        }
    }
}
