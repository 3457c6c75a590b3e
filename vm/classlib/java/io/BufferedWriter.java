package java.io;

/** Gathers small writes into large ones. */
public class BufferedWriter extends Writer {
    private final StringBuilder held = new StringBuilder();
    private final int size;
    private Writer out; // Null once closed.

    public BufferedWriter(Writer out) { this(out, 8192); }

    public BufferedWriter(Writer out, int size) {
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        this.out = out;
        this.size = size;
    }

    public synchronized void write(int c) throws IOException {
        drainAt(held.append((char) c), size);
    }

    public synchronized void write(char[] chars, int offset, int count) throws IOException {
        drainAt(held.append(chars, offset, count), size);
    }

    public synchronized void write(String text, int offset, int count) throws IOException {
        drainAt(held.append(text.substring(offset, offset + count)), size);
    }

    public void newLine() throws IOException { write('\n'); }

    public synchronized void flush() throws IOException {
        drainAt(held, 1);
        out.flush();
    }

    public synchronized void close() throws IOException {
        if (out == null) return;
        try {
            drainAt(held, 1);
        } finally {
            out.close();
            out = null;
        }
    }

    private void drainAt(StringBuilder text, int threshold) throws IOException {
        if (out == null) throw new IOException("Stream closed");
        if (text.length() < threshold) return;
        out.write(text.toString());
        text.setLength(0);
    }
}
