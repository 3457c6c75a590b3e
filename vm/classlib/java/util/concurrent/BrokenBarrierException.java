package java.util.concurrent;

/** Another party left the barrier early. */
public class BrokenBarrierException extends Exception {
    public BrokenBarrierException() {}
    public BrokenBarrierException(String message) { super(message); }
}
