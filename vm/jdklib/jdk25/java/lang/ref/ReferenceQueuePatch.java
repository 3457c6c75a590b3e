package java.lang.ref;

import freezevm.internal.Original;

final class ReferenceQueuePatch {
    @Original static ReferenceQueue<?> NULL_QUEUE;

    static ReferenceQueue<?> none() { return NULL_QUEUE; }
}
