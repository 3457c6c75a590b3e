package java.util;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.function.Function;

/** Reads lines, and tokens that white space separates. It waits for no more input than it needs. */
public final class Scanner implements Iterator<String>, Closeable {
    private static final int END = -1;

    private final Reader source;
    private final StringBuilder ahead = new StringBuilder(); // Read, but not yet consumed.

    public Scanner(String text) { source = new StringReader(text); }
    public Scanner(InputStream in) { source = new BufferedReader(new InputStreamReader(in)); }

    public Scanner useLocale(Locale locale) { return this; }
    public boolean hasNextLine() { return peek(0) != END; }
    public boolean hasNext() { return peek(tokenStart()) != END; }
    public boolean hasNextInt() { return nextIs(Integer::valueOf); }
    public boolean hasNextLong() { return nextIs(Long::valueOf); }
    public boolean hasNextDouble() { return nextIs(Double::valueOf); }
    public String next() { return nextAs(token -> token); }
    public int nextInt() { return nextAs(Integer::valueOf); }
    public long nextLong() { return nextAs(Long::valueOf); }
    public double nextDouble() { return nextAs(Double::valueOf); }

    public String nextLine() {
        if (!hasNextLine()) throw new NoSuchElementException("No line found");
        int end = 0;
        while (peek(end) != END && peek(end) != '\n' && peek(end) != '\r') end++;
        String line = ahead.substring(0, end);
        ahead.delete(0, end + (peek(end) == '\r' && peek(end + 1) == '\n' ? 2 : 1));
        return line;
    }

    public void close() {
        try {
            source.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int peek(int index) {
        try {
            for (int c; index >= ahead.length() && (c = source.read()) != END;)
                ahead.append((char) c);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return index < ahead.length() ? ahead.charAt(index) : END;
    }

    private int skip(int index, boolean space) {
        while (peek(index) != END && Character.isWhitespace(ahead.charAt(index)) == space) index++;
        return index;
    }

    private int tokenStart() { return skip(0, true); }
    private int tokenEnd() { return skip(tokenStart(), false); }

    private boolean nextIs(Function<String, ?> parse) {
        return hasNext() && parseToken(parse) != null;
    }

    private <T> T nextAs(Function<String, T> parse) {
        if (!hasNext()) throw new NoSuchElementException();
        T value = parseToken(parse);
        ahead.delete(0, value == null ? tokenStart() : tokenEnd());
        if (value == null) throw new InputMismatchException();
        return value;
    }

    private <T> T parseToken(Function<String, T> parse) {
        try {
            return parse.apply(ahead.substring(tokenStart(), tokenEnd()));
        } catch (NumberFormatException e) {
            return null;
        }
    }
}
