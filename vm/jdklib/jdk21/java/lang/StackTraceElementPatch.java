package java.lang;

final class StackTraceElementPatch {
    static StackTraceElement[] of(Object frames, int depth) {
        return ThrowablePatch.describe(frames);
    }
}
