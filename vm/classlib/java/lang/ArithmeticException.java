package java.lang;

/** Integer division by zero, or an overflow that was asked to be noticed. */
public class ArithmeticException extends RuntimeException {
    public ArithmeticException() {}
    public ArithmeticException(String message) { super(message); }
}
