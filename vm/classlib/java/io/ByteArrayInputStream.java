package java.io;

import java.util.Objects;

/** Reads bytes from memory. */
public class ByteArrayInputStream extends InputStream {
    protected byte[] buf;
    protected int pos;
    protected int count;

    public ByteArrayInputStream(byte[] bytes) { this(bytes, 0, bytes.length); }

    public ByteArrayInputStream(byte[] bytes, int offset, int length) {
        buf = bytes;
        pos = offset;
        count = (int) Math.min((long) offset + length, bytes.length);
    }

    public synchronized int available() { return count - pos; }
    public synchronized int read() { return pos < count ? buf[pos++] & 0xff : -1; }

    public synchronized int read(byte[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (pos >= count) return -1;
        int taken = Math.min(length, count - pos);
        System.arraycopy(buf, pos, target, offset, taken);
        pos += taken;
        return taken;
    }
}
