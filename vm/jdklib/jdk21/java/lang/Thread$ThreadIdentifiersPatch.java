package java.lang;

/** The JDK's counter lies in HotSpot's own memory. */
final class Thread$ThreadIdentifiersPatch {
    private static long last = 3; // The first thread has 1 or 3.

    static synchronized long next() { return ++last; }
}
