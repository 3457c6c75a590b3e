package java.lang;

/** The VM failed for no known reason. */
public class UnknownError extends VirtualMachineError {
    public UnknownError() {}
    public UnknownError(String message) { super(message); }
}
