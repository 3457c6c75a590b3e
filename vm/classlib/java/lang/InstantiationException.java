package java.lang;

/** A class that was found by name can have no instances. */
public class InstantiationException extends ReflectiveOperationException {
    public InstantiationException() {}
    public InstantiationException(String message) { super(message); }
}
