package java.lang;

final class NullPointerExceptionPatch extends RuntimeException {
    private transient boolean isFault;

    /** The VM passes null when an instruction is to blame. */
    NullPointerExceptionPatch(String message) {
        super(message);
        isFault = message == null;
    }

    private String getExtendedNPEMessage() {
        Object frames = ThrowablePatch.framesOf(this);
        return isFault && frames != null ? explain(frames) : null;
    }

    private static native String explain(Object frames);
}
