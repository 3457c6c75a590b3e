package java.lang.ref;

import jdk.internal.access.JavaLangRefAccess;
import jdk.internal.misc.InnocuousThread;

/**
 * Takes the references that the collector has cleared to their queues. Whoever polls a queue does
 * that, so a thread is needed only once somebody waits on one.
 */
public final class ClearedReferences implements JavaLangRefAccess, Runnable {
    private static boolean hasThread;

    /** Whether there were any. */
    public static boolean enqueueAll() {
        boolean any = false;
        for (ReferencePatch cleared; (cleared = ReferencePatch.takeCleared()) != null; any = true)
            cleared.notifyCleared();
        return any;
    }

    static synchronized void startThread() {
        if (hasThread) return;
        Thread thread =
            InnocuousThread.newSystemThread("Reference Handler", new ClearedReferences());
        thread.setDaemon(true);
        thread.start();
        hasThread = true;
    }

    ClearedReferences() {}

    public void run() {
        for (;;) {
            ReferencePatch.awaitCleared();
            enqueueAll();
        }
    }

    public boolean waitForReferenceProcessing() { return enqueueAll(); }
    public void runFinalization() {}
}
