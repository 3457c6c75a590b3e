package java.io;

import java.util.Objects;

/** A source of bytes. */
public abstract class InputStream implements Closeable {
    public InputStream() {}

    public abstract int read() throws IOException;
    public int read(byte[] target) throws IOException { return read(target, 0, target.length); }
    public int available() throws IOException { return 0; }
    public void close() throws IOException {}

    public int read(byte[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        for (int i = 0; i < count; i++) {
            int value = read();
            if (value < 0) return i == 0 ? -1 : i;
            target[offset + i] = (byte) value;
        }
        return count;
    }

    public long skip(long count) throws IOException {
        long skipped = 0;
        while (skipped < count && read() >= 0) skipped++;
        return skipped;
    }

    public byte[] readAllBytes() throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        transferTo(all);
        return all.toByteArray();
    }

    public byte[] readNBytes(int count) throws IOException {
        if (count < 0) throw new IllegalArgumentException("len < 0");
        ByteArrayOutputStream taken = new ByteArrayOutputStream();
        for (int value; taken.size() < count && (value = read()) >= 0;) taken.write(value);
        return taken.toByteArray();
    }

    public long transferTo(OutputStream out) throws IOException {
        byte[] chunk = new byte[8192];
        long total = 0;
        for (int count = read(chunk); count >= 0; count = read(chunk)) {
            out.write(chunk, 0, count);
            total += count;
        }
        return total;
    }
}
