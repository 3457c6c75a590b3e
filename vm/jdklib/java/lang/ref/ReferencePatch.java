package java.lang.ref;

import freezevm.internal.Original;
import jdk.internal.access.SharedSecrets;

/** The referent is an ordinary field, which the collector clears. See gc/weak.h. */
final class ReferencePatch {
    @Original private Object referent;
    @Original volatile ReferenceQueue<?> queue;

    static { SharedSecrets.setJavaLangRefAccess(new ClearedReferences()); }

    ReferencePatch(Object referent, ReferenceQueue<?> queue) {
        this.referent = referent;
        this.queue = queue == null ? ReferenceQueue.NULL : queue;
        if (referent != null) watch((Object) this instanceof SoftReference);
    }

    boolean holds(Object object) { return referent == object; }
    private boolean refersTo0(Object object) { return holds(object); }
    private void clear0() { referent = null; }

    void notifyCleared() {
        if ((Object) this instanceof jdk.internal.ref.Cleaner cleaner) {
            cleaner.clean();
        } else {
            enqueueFromPending();
        }
    }

    @Original private native void enqueueFromPending();

    private native void watch(boolean isSoft);

    /** Null if the collector has cleared no more. */
    static native ReferencePatch takeCleared();
    static native void awaitCleared();
}
