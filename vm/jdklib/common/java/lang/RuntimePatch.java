package java.lang;

import java.lang.ref.ClearedReferences;

final class RuntimePatch {
    static void runShutdownHooks() { Shutdown.shutdown(); }

    public void gc() {
        collect();
        ClearedReferences.enqueueAll();
    }

    private static native void collect();

    /** No finalizer is ever called. */
    public void runFinalization() {}
}
