package java.lang.ref;

import freezevm.internal.Original;

final class ReferenceQueuePatch {
    public Reference<?> remove() {
        ClearedReferences.startThread();
        return jdkRemove();
    }

    @Original("remove") private native Reference<?> jdkRemove();
}
