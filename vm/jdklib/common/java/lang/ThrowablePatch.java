package java.lang;

import freezevm.internal.Original;

final class ThrowablePatch {
    @Original private Object backtrace;

    private Throwable fillInStackTrace(int unused) {
        backtrace = captureFrames();
        return (Throwable) (Object) this;
    }

    static Object framesOf(Throwable thrown) {
        return ((ThrowablePatch) (Object) thrown).backtrace;
    }

    static StackTraceElement[] describe(Object frames) {
        return frames == null ? new StackTraceElement[0] : describeFrames(frames);
    }

    private native Object captureFrames();
    private static native StackTraceElement[] describeFrames(Object frames);
}
