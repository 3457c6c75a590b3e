package java.io;

/** A source of text. */
public abstract class Reader implements Closeable {
    protected Object lock;

    protected Reader() { lock = this; }
    protected Reader(Object lock) { this.lock = lock; }

    public abstract int read(char[] target, int offset, int count) throws IOException;
    public abstract void close() throws IOException;
    public int read(char[] target) throws IOException { return read(target, 0, target.length); }
    public boolean ready() throws IOException { return false; }

    public long skip(long count) throws IOException {
        if (count < 0) throw new IllegalArgumentException("skip value is negative");
        long skipped = 0;
        while (skipped < count && read() >= 0) skipped++;
        return skipped;
    }

    public int read() throws IOException {
        char[] one = new char[1];
        return read(one, 0, 1) < 0 ? -1 : one[0];
    }
}
