package java.lang.ref;

import freezevm.internal.Original;

final class ReferenceQueuePatch {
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
