package java.io;

/** Collects text in memory. */
public class StringWriter extends Writer {
    private final StringBuffer buffer;

    public StringWriter() { buffer = new StringBuffer(); }
    public StringWriter(int capacity) { buffer = new StringBuffer(capacity); }

    public void write(int c) { buffer.append((char) c); }
    public void write(char[] chars, int offset, int count) { buffer.append(chars, offset, count); }
    public void write(String text) { buffer.append(text); }
    public void write(String text, int offset, int count) {
        buffer.append(text, offset, offset + count);
    }
    public void flush() {}
    public void close() throws IOException {}
    public StringBuffer getBuffer() { return buffer; }
    public String toString() { return buffer.toString(); }
    public StringWriter append(char c) { return append(String.valueOf(c)); }
    public StringWriter append(CharSequence text, int start, int end) {
        return append(String.valueOf(text).substring(start, end));
    }

    public StringWriter append(CharSequence text) {
        write(String.valueOf(text));
        return this;
    }
}
