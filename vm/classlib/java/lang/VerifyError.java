package java.lang;

/** A method's code is ill-typed. */
public class VerifyError extends LinkageError {
    public VerifyError() {}
    public VerifyError(String message) { super(message); }
}
