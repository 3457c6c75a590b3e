package java.io;

/** A stream that takes its bytes from another. */
public class FilterInputStream extends InputStream {
    protected volatile InputStream in;

    protected FilterInputStream(InputStream in) { this.in = in; }

    public int read() throws IOException { return in.read(); }
    public int read(byte[] target, int offset, int count) throws IOException {
        return in.read(target, offset, count);
    }
    public int available() throws IOException { return in.available(); }
    public void close() throws IOException { in.close(); }
}
