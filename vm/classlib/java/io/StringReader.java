package java.io;

import java.util.Objects;

/** Reads text from a string. */
public class StringReader extends Reader {
    private String text; // Null once closed.
    private int next;

    public StringReader(String text) { this.text = Objects.requireNonNull(text); }

    public synchronized int read(char[] target, int offset, int count) throws IOException {
        ready();
        Objects.checkFromIndexSize(offset, count, target.length);
        if (count == 0) return 0;
        if (next == text.length()) return -1;
        int taken = Math.min(count, text.length() - next);
        text.getChars(next, next + taken, target, offset);
        next += taken;
        return taken;
    }

    public synchronized boolean ready() throws IOException {
        if (text == null) throw new IOException("Stream closed");
        return true;
    }

    public synchronized void close() { text = null; }
}
