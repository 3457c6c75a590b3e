package java.util.concurrent;

/** The executor takes no more tasks. */
public class RejectedExecutionException extends RuntimeException {
    public RejectedExecutionException() {}
    public RejectedExecutionException(String message) { super(message); }
}
