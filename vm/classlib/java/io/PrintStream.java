package java.io;

import freezevm.internal.StandardOutput;
import java.nio.charset.Charset;
import java.util.Locale;

/** Prints values as text on a byte stream. A failure sets a flag instead of throwing. */
public class PrintStream extends FilterOutputStream implements Appendable, Closeable {
    private final boolean autoFlush;
    private Charset charset; // Null for UTF-8, so that System.out need not load the class.
    private char heldSurrogate; // The first half of a pair, if the latest text ended in one.
    private boolean failed;

    public PrintStream(OutputStream out) { this(out, false); }

    public PrintStream(OutputStream out, boolean autoFlush) {
        super(out);
        if (out == null) throw new NullPointerException("Null output stream");
        this.autoFlush = autoFlush;
    }

    public PrintStream(OutputStream out, boolean autoFlush, Charset charset) {
        this(out, autoFlush);
        this.charset = charset;
    }

    public PrintStream(OutputStream out, boolean autoFlush, String charset)
        throws UnsupportedEncodingException {
        this(out, autoFlush, Charset.forEncoding(charset));
    }

    // Bytes.

    public void write(int value) { send(new byte[] {(byte) value}, 0, 1, value == '\n'); }
    public void write(byte[] bytes, int offset, int count) { send(bytes, offset, count, true); }
    public void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }

    private synchronized void send(byte[] bytes, int offset, int count, boolean mayFlush) {
        try {
            openStream().write(bytes, offset, count);
            if (autoFlush && mayFlush) out.flush();
        } catch (IOException failure) {
            failed = true;
        }
    }

    public synchronized void flush() {
        try {
            openStream().flush();
        } catch (IOException failure) {
            failed = true;
        }
    }

    public synchronized void close() {
        try {
            if (out != null) super.close();
        } catch (IOException failure) {
            failed = true;
        }
        out = null;
    }

    private OutputStream openStream() throws IOException {
        if (out == null) throw new IOException("Stream closed");
        return out;
    }

    public synchronized boolean checkError() {
        if (out != null) flush();
        return failed;
    }

    protected void setError() { failed = true; }
    protected void clearError() { failed = false; }

    // Text.

    private synchronized void emit(String text, boolean endLine) {
        String whole = heldSurrogate == 0 ? text : heldSurrogate + text;
        heldSurrogate = 0;
        if (!endLine && !whole.isEmpty()
            && Character.isHighSurrogate(whole.charAt(whole.length() - 1))) {
            heldSurrogate = whole.charAt(whole.length() - 1);
            whole = whole.substring(0, whole.length() - 1);
        }
        if (charset == null && out instanceof StandardOutput) {
            ((StandardOutput) out).print(whole, endLine);
        } else {
            String line = endLine ? whole.concat("\n") : whole;
            byte[] bytes = charset == null ? line.getBytes() : line.getBytes(charset);
            write(bytes, 0, bytes.length);
        }
    }

    public void print(String text) { emit(text == null ? "null" : text, false); }
    public void print(Object value) { emit(textOf(value), false); }
    public void print(boolean value) { emit(String.valueOf(value), false); }
    public void print(char value) { emit(String.valueOf(value), false); }
    public void print(char[] value) { emit(String.valueOf(value), false); }
    public void print(int value) { emit(String.valueOf(value), false); }
    public void print(long value) { emit(String.valueOf(value), false); }
    public void print(float value) { emit(String.valueOf(value), false); }
    public void print(double value) { emit(String.valueOf(value), false); }

    public void println() { emit("", true); }
    public void println(String text) { emitLine(text == null ? "null" : text); }
    public void println(Object value) { emitLine(textOf(value)); }
    public void println(boolean value) { emitLine(String.valueOf(value)); }
    public void println(char value) { emitLine(String.valueOf(value)); }
    public void println(char[] value) { emitLine(String.valueOf(value)); }
    public void println(int value) { emitLine(String.valueOf(value)); }
    public void println(long value) { emitLine(String.valueOf(value)); }
    public void println(float value) { emitLine(String.valueOf(value)); }
    public void println(double value) { emitLine(String.valueOf(value)); }

    /** A subclass may count on seeing the line in `print`. */
    private void emitLine(String text) {
        if (getClass() == PrintStream.class) {
            emit(text, true);
            return;
        }
        synchronized (this) {
            print(text);
            emit("", true);
        }
    }

    private static String textOf(Object value) {
        String text = String.valueOf(value);
        return text == null ? "null" : text;
    }

    public PrintStream format(String format, Object... arguments) {
        return append(String.format(format, arguments));
    }
    public PrintStream format(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }
    public PrintStream printf(String format, Object... arguments) {
        return format(format, arguments);
    }
    public PrintStream printf(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }
    public PrintStream append(char c) { return append(String.valueOf(c)); }
    public PrintStream append(CharSequence text, int start, int end) {
        return append(textOf(text).substring(start, end));
    }

    public PrintStream append(CharSequence text) {
        print(textOf(text));
        return this;
    }
}
