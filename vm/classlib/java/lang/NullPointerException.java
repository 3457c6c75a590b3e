package java.lang;

/** Null was used where an object is needed. */
public class NullPointerException extends RuntimeException {
    public NullPointerException() {}
    public NullPointerException(String message) { super(message); }

    /** One that the VM threw is explained on demand, from the instruction that failed. */
    public String getMessage() {
        String message = super.getMessage();
        return message != null || frames() == null ? message : explain(frames());
    }

    private static native String explain(Object frames);
}
