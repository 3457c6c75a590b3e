package java.util;

/** Splits a string at any of a set of delimiter characters. */
public class StringTokenizer implements Enumeration<Object> {
    private final Queue<String> tokens = new ArrayDeque<>();

    public StringTokenizer(String text) { this(text, " \t\n\r\f"); }
    public StringTokenizer(String text, String delimiters) { this(text, delimiters, false); }

    public StringTokenizer(String text, String delimiters, boolean keepDelimiters) {
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i < text.length() && delimiters.indexOf(text.charAt(i)) < 0) continue;
            if (start < i) tokens.add(text.substring(start, i));
            if (keepDelimiters && i < text.length()) tokens.add(text.substring(i, i + 1));
            start = i + 1;
        }
    }

    public int countTokens() { return tokens.size(); }
    public boolean hasMoreTokens() { return !tokens.isEmpty(); }
    public String nextToken() { return tokens.remove(); }
    public boolean hasMoreElements() { return hasMoreTokens(); }
    public Object nextElement() { return nextToken(); }
}
