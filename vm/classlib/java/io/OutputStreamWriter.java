package java.io;

import java.nio.charset.Charset;

/** Encodes text onto a byte stream. */
public class OutputStreamWriter extends Writer {
    private final OutputStream out;
    private final Charset charset;
    private String heldSurrogate = ""; // The first half of a pair, if the latest text ended in one.

    public OutputStreamWriter(OutputStream out) { this(out, Charset.defaultCharset()); }
    public OutputStreamWriter(OutputStream out, String charset)
        throws UnsupportedEncodingException {
        this(out, Charset.forEncoding(charset));
    }

    public OutputStreamWriter(OutputStream out, Charset charset) {
        this.out = new BufferedOutputStream(out);
        this.charset = charset;
    }

    public void write(char[] chars, int offset, int count) throws IOException {
        write(new String(chars, offset, count), 0, count);
    }

    public synchronized void write(String text, int offset, int count) throws IOException {
        String whole = heldSurrogate.concat(text.substring(offset, offset + count));
        int end = whole.length();
        if (end > 0 && Character.isHighSurrogate(whole.charAt(end - 1))) end--;
        heldSurrogate = whole.substring(end);
        out.write(whole.substring(0, end).getBytes(charset));
    }

    public void flush() throws IOException { out.flush(); }
    public void close() throws IOException { out.close(); }
}
