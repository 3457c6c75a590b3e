package java.lang;

import freezevm.internal.Original;

final class ThreadPatch {
    @Original private static native void sleep0(long nanos);

    private static void sleepNanos0(long nanos) { sleep0(nanos); }
}
