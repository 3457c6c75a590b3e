package java.io;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Objects;

/** Collects bytes in memory. */
public class ByteArrayOutputStream extends OutputStream {
    protected byte[] buf;
    protected int count;

    public ByteArrayOutputStream() { this(32); }

    public ByteArrayOutputStream(int size) {
        if (size < 0) throw new IllegalArgumentException("Negative initial size: " + size);
        buf = new byte[size];
    }

    public synchronized void write(int value) {
        makeRoom(1);
        buf[count++] = (byte) value;
    }

    public synchronized void write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        makeRoom(length);
        System.arraycopy(bytes, offset, buf, count, length);
        count += length;
    }

    private void makeRoom(int more) {
        if (more > buf.length - count)
            buf = Arrays.copyOf(buf, Math.max(Math.addExact(count, more), 2 * buf.length));
    }

    public void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }
    public synchronized void writeTo(OutputStream out) throws IOException {
        out.write(buf, 0, count);
    }
    public synchronized void reset() { count = 0; }
    public synchronized int size() { return count; }
    public synchronized byte[] toByteArray() { return Arrays.copyOf(buf, count); }
    public synchronized String toString(Charset charset) {
        return new String(buf, 0, count, charset);
    }
    public String toString(String charset) throws UnsupportedEncodingException {
        return toString(Charset.forEncoding(charset));
    }
    public String toString() { return toString(Charset.defaultCharset()); }
}
