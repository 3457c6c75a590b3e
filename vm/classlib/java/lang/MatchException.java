package java.lang;

/** From Java 21: no case of a pattern switch fits, or a record's accessor threw in a pattern. */
public final class MatchException extends RuntimeException {
    public MatchException(String message, Throwable cause) { super(message, cause); }
}
