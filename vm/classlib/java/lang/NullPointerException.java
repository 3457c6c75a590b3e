package java.lang;

/** Null was used where an object is needed. */
public class NullPointerException extends RuntimeException {
    private boolean blamesInstruction;

    public NullPointerException() {}

    /** The VM passes null, and the instruction that failed then gives the message on demand. */
    public NullPointerException(String message) {
        super(message);
        blamesInstruction = message == null;
    }

    public String getMessage() {
        return blamesInstruction && frames() != null ? explain(frames()) : super.getMessage();
    }

    private static native String explain(Object frames);
}
