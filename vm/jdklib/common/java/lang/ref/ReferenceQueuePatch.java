package java.lang.ref;

import freezevm.internal.Original;

final class ReferenceQueuePatch {
    static ReferenceQueue<?> NULL; // The JDK's own, where it has that name.

    /** What a reference has in place of a queue. */
    static ReferenceQueue<?> none() { return NULL; }

    public Reference<?> poll() {
        ClearedReferences.enqueueAll();
        return jdkPoll();
    }

    public Reference<?> remove(long timeout) {
        ClearedReferences.startThread();
        return jdkRemove(timeout);
    }

    @Original("poll") private native Reference<?> jdkPoll();
    @Original("remove") private native Reference<?> jdkRemove(long timeout);
}
