package java.lang;

/** Code uses a class or a member in a way that it may not. */
public class IllegalAccessError extends IncompatibleClassChangeError {
    public IllegalAccessError() {}
    public IllegalAccessError(String message) { super(message); }
}
