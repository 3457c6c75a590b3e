package java.io;

import java.util.Objects;

/** Reads text in large pieces, and hands it out by the character or the line. */
public class BufferedReader extends Reader {
    private final char[] buffer;
    private Reader in; // Null once closed.
    private int next;
    private int end;
    private boolean afterCarriageReturn; // A line feed that comes next belongs to the last line.

    public BufferedReader(Reader in) { this(in, 8192); }

    public BufferedReader(Reader in, int size) {
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        this.in = Objects.requireNonNull(in);
        buffer = new char[size];
    }

    public synchronized int read() throws IOException { return fill() ? buffer[next++] : -1; }

    public synchronized int read(char[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        if (count == 0) return 0;
        if (!fill()) return -1;
        int taken = 0;
        do {
            int more = Math.min(count - taken, end - next);
            System.arraycopy(buffer, next, target, offset + taken, more);
            next += more;
            taken += more;
        } while (taken < count && in.ready() && fill());
        return taken;
    }

    public synchronized String readLine() throws IOException {
        if (!fill()) return null;
        StringBuilder line = new StringBuilder();
        do {
            int start = next;
            while (next < end && buffer[next] != '\n' && buffer[next] != '\r') next++;
            line.append(buffer, start, next - start);
        } while (next == end && fill());
        if (next < end) afterCarriageReturn = buffer[next++] == '\r';
        return line.toString();
    }

    public synchronized boolean ready() throws IOException {
        return openReader().ready() || next < end;
    }

    public synchronized void close() throws IOException {
        if (in != null) in.close();
        in = null;
    }

    /** Makes a character available. False at the end of the input. */
    private boolean fill() throws IOException {
        Reader source = openReader();
        while (next == end) {
            int count = source.read(buffer, 0, buffer.length);
            if (count < 0) return false;
            next = 0;
            end = count;
        }
        boolean skips = afterCarriageReturn && buffer[next] == '\n';
        afterCarriageReturn = false;
        if (skips) next++;
        return !skips || fill();
    }

    private Reader openReader() throws IOException {
        if (in == null) throw new IOException("Stream closed");
        return in;
    }
}
