package java.io;

/** A destination that may hold output back. */
public interface Flushable {
    void flush() throws IOException;
}
