package java.util.concurrent;

/** A task threw; the cause is what it threw. */
public class ExecutionException extends Exception {
    public ExecutionException() {}
    public ExecutionException(String message) { super(message); }
    public ExecutionException(String message, Throwable cause) { super(message, cause); }
    public ExecutionException(Throwable cause) { super(cause); }
}
