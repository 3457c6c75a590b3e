package java.lang;

/** A class file is damaged. */
public class ClassFormatError extends LinkageError {
    public ClassFormatError() {}
    public ClassFormatError(String message) { super(message); }
}
