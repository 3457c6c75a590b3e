package java.lang;

/** What a try-with-resources statement can close. */
public interface AutoCloseable {
    void close() throws Exception;
}
