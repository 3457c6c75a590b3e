package java.lang;

import freezevm.internal.Named;

final class ObjectPatch {
    @Named("wait")
    void await(long millis) throws InterruptedException {
        long nanos = ThreadPatch.timeoutNanos(millis);
        waitFor(nanos == 0 ? ThreadPatch.FOREVER : nanos);
    }

    private native void waitFor(long nanos) throws InterruptedException;
}
