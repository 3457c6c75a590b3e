package java.util;

/** Splits a string at any of a set of delimiter characters. */
public class StringTokenizer implements Enumeration<Object> {
    private final Queue<String> tokens = new ArrayDeque<>();

    public StringTokenizer(String text) { this(text, " \t\n\r\f"); }
    public StringTokenizer(String text, String delimiters) { this(text, delimiters, false); }

    public StringTokenizer(String text, String delimiters, boolean keepDelimiters) {
        int start = 0;
        for (int i = 0, next; i < text.length(); i = next) {
            int character = text.codePointAt(i);
            next = i + Character.charCount(character);
            if (!holds(delimiters, character)) continue;
            if (start < i) tokens.add(text.substring(start, i));
            if (keepDelimiters) tokens.add(text.substring(i, next));
            start = next;
        }
        if (start < text.length()) tokens.add(text.substring(start));
    }

    /** Half of a surrogate pair does not count. */
    private static boolean holds(String text, int character) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            if (text.codePointAt(i) == character) return true;
        }
        return false;
    }

    public int countTokens() { return tokens.size(); }
    public boolean hasMoreTokens() { return !tokens.isEmpty(); }
    public String nextToken() { return tokens.remove(); }
    public boolean hasMoreElements() { return hasMoreTokens(); }
    public Object nextElement() { return nextToken(); }
}
