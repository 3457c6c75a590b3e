package java.lang;

final class StackTraceElementPatch {
    static StackTraceElement[] of(Throwable thrown, int depth) {
        return ThrowablePatch.describe(ThrowablePatch.framesOf(thrown));
    }
}
