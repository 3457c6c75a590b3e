package java.lang.invoke;

/** The types at a call site do not convert to those of its handle. */
public class WrongMethodTypeException extends RuntimeException {
    public WrongMethodTypeException() {}
    public WrongMethodTypeException(String message) { super(message); }
}
