package java.io;

import java.util.Objects;

/** Reads bytes in large pieces, and hands them out in small ones. */
public class BufferedInputStream extends FilterInputStream {
    private final int size;
    private byte[] buffer; // Made at the first read, which System.in seldom sees.
    private int next;
    private int end;

    public BufferedInputStream(InputStream in) { this(in, 8192); }

    public BufferedInputStream(InputStream in, int size) {
        super(in);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        this.size = size;
    }

    public synchronized int available() throws IOException { return end - next + in.available(); }
    public synchronized int read() throws IOException {
        return fill() ? buffer[next++] & 0xff : -1;
    }

    public synchronized int read(byte[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        if (count == 0) return 0;
        if (!fill()) return -1;
        int taken = 0;
        do {
            int more = Math.min(count - taken, end - next);
            System.arraycopy(buffer, next, target, offset + taken, more);
            next += more;
            taken += more;
        } while (taken < count && in.available() > 0 && fill());
        return taken;
    }

    /** Makes a byte available. False at the end of the input. */
    private boolean fill() throws IOException {
        if (next < end) return true;
        if (buffer == null) buffer = new byte[size];
        end = Math.max(in.read(buffer, 0, size), 0);
        next = 0;
        return end > 0;
    }
}
