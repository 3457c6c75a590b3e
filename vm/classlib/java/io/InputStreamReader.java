package java.io;

import java.nio.charset.Charset;
import java.util.Objects;

/** Decodes text from a byte stream. */
public class InputStreamReader extends Reader {
    private final InputStream in;
    private final Charset charset;
    private final byte[] bytes = new byte[8192];
    private int held; // Bytes at the start of the array, of a character that is not yet complete.
    private String decoded = "";
    private int next;

    public InputStreamReader(InputStream in) { this(in, Charset.defaultCharset()); }
    public InputStreamReader(InputStream in, String charset) throws UnsupportedEncodingException {
        this(in, Charset.forEncoding(charset));
    }

    public InputStreamReader(InputStream in, Charset charset) {
        this.in = Objects.requireNonNull(in);
        this.charset = Objects.requireNonNull(charset, "charset");
    }

    public synchronized int read(char[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        if (count == 0) return 0;
        while (next == decoded.length()) {
            if (!decodeMore()) return -1;
        }
        int taken = Math.min(count, decoded.length() - next);
        decoded.getChars(next, next + taken, target, offset);
        next += taken;
        return taken;
    }

    /** False at the end of the input. */
    private boolean decodeMore() throws IOException {
        int arrived = in.read(bytes, held, bytes.length - held);
        int total = held + Math.max(arrived, 0);
        int complete = arrived < 0 ? total : charset.completeBytes(bytes, total);
        decoded = charset.decodeText(bytes, 0, complete);
        next = 0;
        held = total - complete;
        System.arraycopy(bytes, complete, bytes, 0, held);
        return arrived >= 0 || total > 0;
    }

    public synchronized boolean ready() throws IOException {
        return next < decoded.length() || in.available() > 0;
    }
    public void close() throws IOException { in.close(); }
}
