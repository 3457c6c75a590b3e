package java.lang.ref;

import freezevm.internal.Memory;
import freezevm.internal.Original;
import jdk.internal.access.SharedSecrets;
import jdk.internal.vm.annotation.ForceInline;

/** The referent is an ordinary field, which the collector clears. See gc/weak.h. */
final class ReferencePatch {
    @Original private Object referent;
    @Original volatile ReferenceQueue<?> queue;

    private static final long REFERENT = Memory.fieldOffset(Reference.class, "referent");

    static { SharedSecrets.setJavaLangRefAccess(new ClearedReferences()); }

    ReferencePatch(Object referent, ReferenceQueue<?> queue) {
        this.referent = referent;
        this.queue = queue == null ? ReferenceQueuePatch.none() : queue;
        if (referent != null) watch((Object) this instanceof SoftReference);
    }

    /** The collector may clear it at any instruction, so no two reads may share a load. */
    @ForceInline
    private Object referent() {
        return Memory.getReference(this, REFERENT, Memory.OPAQUE);
    }

    public Object get() { return referent(); }
    boolean holds(Object object) { return referent() == object; }
    private boolean refersTo0(Object object) { return holds(object); }
    void drop() { referent = null; }
    private void clear0() { drop(); }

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
