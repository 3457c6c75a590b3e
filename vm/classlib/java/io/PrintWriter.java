package java.io;

import java.nio.charset.Charset;
import java.util.Locale;

/** Prints values on a writer. A failure sets a flag instead of throwing. */
public class PrintWriter extends Writer {
    protected Writer out; // Null once closed.

    private final boolean autoFlush;
    private boolean failed;

    public PrintWriter(Writer out) { this(out, false); }
    public PrintWriter(OutputStream out) { this(out, false); }
    public PrintWriter(OutputStream out, boolean autoFlush) {
        this(out, autoFlush, Charset.defaultCharset());
    }

    public PrintWriter(OutputStream out, boolean autoFlush, Charset charset) {
        this(new BufferedWriter(new OutputStreamWriter(out, charset)), autoFlush);
    }

    public PrintWriter(Writer out, boolean autoFlush) {
        this.out = out;
        this.autoFlush = autoFlush;
    }

    public void write(int c) { write(String.valueOf((char) c)); }
    public void write(char[] chars) { write(String.valueOf(chars)); }
    public void write(char[] chars, int offset, int count) {
        write(String.valueOf(chars, offset, count));
    }
    public void write(String text) { write(text, 0, text.length()); }

    public synchronized void write(String text, int offset, int count) {
        try {
            openWriter().write(text, offset, count);
        } catch (IOException failure) {
            failed = true;
        }
    }

    public synchronized void flush() {
        try {
            openWriter().flush();
        } catch (IOException failure) {
            failed = true;
        }
    }

    public synchronized void close() {
        try {
            if (out != null) out.close();
        } catch (IOException failure) {
            failed = true;
        }
        out = null;
    }

    private Writer openWriter() throws IOException {
        if (out == null) throw new IOException("Stream closed");
        return out;
    }

    public synchronized boolean checkError() {
        if (out != null) flush();
        return failed;
    }

    public void print(String text) { write(text == null ? "null" : text); }
    public void print(Object value) { write(String.valueOf(value)); }
    public void print(boolean value) { write(String.valueOf(value)); }
    public void print(char value) { write(value); }
    public void print(char[] value) { write(value); }
    public void print(int value) { write(String.valueOf(value)); }
    public void print(long value) { write(String.valueOf(value)); }
    public void print(float value) { write(String.valueOf(value)); }
    public void print(double value) { write(String.valueOf(value)); }

    public void println(Object value) { println(String.valueOf(value)); }
    public void println(boolean value) { println(String.valueOf(value)); }
    public void println(char value) { println(String.valueOf(value)); }
    public void println(char[] value) { println(String.valueOf(value)); }
    public void println(int value) { println(String.valueOf(value)); }
    public void println(long value) { println(String.valueOf(value)); }
    public void println(float value) { println(String.valueOf(value)); }
    public void println(double value) { println(String.valueOf(value)); }

    public synchronized void println(String text) {
        print(text);
        println();
    }

    public void println() {
        write("\n");
        if (autoFlush) flush();
    }

    public PrintWriter format(String format, Object... arguments) {
        write(String.format(format, arguments));
        if (autoFlush) flush();
        return this;
    }

    public PrintWriter format(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }
    public PrintWriter printf(String format, Object... arguments) {
        return format(format, arguments);
    }
    public PrintWriter printf(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }
    public PrintWriter append(char c) { return append(String.valueOf(c)); }
    public PrintWriter append(CharSequence text, int start, int end) {
        return append(String.valueOf(text).substring(start, end));
    }

    public PrintWriter append(CharSequence text) {
        write(String.valueOf(text));
        return this;
    }
}
