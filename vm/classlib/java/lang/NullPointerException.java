package java.lang;

/** Null was used where an object is needed. */
public class NullPointerException extends RuntimeException {
    private Object fault; // The frames that it was made with, if the innermost one is to blame.

    public NullPointerException() {}

    /** The VM passes null, and the instruction that failed then gives the message on demand. */
    public NullPointerException(String message) {
        super(message);
        if (message == null) fault = frames();
    }

    public String getMessage() { return fault != null ? explain(fault) : super.getMessage(); }

    private static native String explain(Object frames);
}
