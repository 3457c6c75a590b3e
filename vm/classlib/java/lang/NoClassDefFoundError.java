package java.lang;

/** Code names a class that is missing, or that failed to initialise. */
public class NoClassDefFoundError extends LinkageError {
    public NoClassDefFoundError() {}
    public NoClassDefFoundError(String message) { super(message); }
}
