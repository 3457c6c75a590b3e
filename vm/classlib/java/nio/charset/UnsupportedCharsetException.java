package java.nio.charset;

/** No charset has that name. */
public class UnsupportedCharsetException extends IllegalArgumentException {
    public UnsupportedCharsetException(String message) { super(message); }
}
