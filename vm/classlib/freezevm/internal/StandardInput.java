package freezevm.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Standard input, buffered from the first read on. */
public final class StandardInput extends InputStream {
    private static final int BUFFER_SIZE = 8192;

    private byte[] buffer;
    private int next;
    private int end;

    public synchronized int available() { return end - next; }
    public synchronized int read() throws IOException {
        return fill() ? buffer[next++] & 0xff : -1;
    }

    public synchronized int read(byte[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        if (count == 0) return 0;
        if (!fill()) return -1;
        int taken = Math.min(count, end - next);
        System.arraycopy(buffer, next, target, offset, taken);
        next += taken;
        return taken;
    }

    /** False at the end of the input. */
    private boolean fill() throws IOException {
        if (next < end) return true;
        if (buffer == null) buffer = new byte[BUFFER_SIZE];
        end = readSome(buffer);
        next = 0;
        return end > 0;
    }

    private static native int readSome(byte[] buffer) throws IOException;
}
