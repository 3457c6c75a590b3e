package java.util;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;

/** Expands printf-style format strings into an Appendable. */
public final class Formatter implements Closeable, Flushable {
    private Appendable out; // Null once it is closed.
    private IOException failure;

    public Formatter() { this(new StringBuilder()); }
    public Formatter(Locale locale) { this(); }
    public Formatter(Appendable out) { this.out = out == null ? new StringBuilder() : out; }
    public Formatter(Appendable out, Locale locale) { this(out); }

    public Appendable out() {
        if (out == null) throw new FormatterClosedException();
        return out;
    }

    public IOException ioException() { return failure; }
    public String toString() { return out().toString(); }

    public Formatter format(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }

    public Formatter format(String format, Object... arguments) {
        out();
        int nextInOrder = 0;
        int used = -1;
        int done = 0;
        for (int percent; (percent = format.indexOf('%', done)) >= 0;) {
            write(format.substring(done, percent));
            FormatSpecifier specifier = new FormatSpecifier(format, percent);
            done = specifier.end();
            Object argument = null;
            if (specifier.takesArgument()) {
                if (!specifier.has('<'))
                    used = specifier.position > 0 ? specifier.position - 1 : nextInOrder++;
                if (used < 0 || arguments != null && used >= arguments.length) {
                    throw new MissingFormatArgumentException(format.substring(percent, done));
                }
                if (arguments != null) argument = arguments[used];
            }
            write(specifier.render(argument));
        }
        write(format.substring(done));
        return this;
    }

    public void flush() {
        try {
            if (out() instanceof Flushable flushable) flushable.flush();
        } catch (IOException e) {
            failure = e;
        }
    }

    public void close() {
        try {
            if (out instanceof Closeable closeable) closeable.close();
        } catch (IOException e) {
            failure = e;
        } finally {
            out = null;
        }
    }

    private void write(String text) {
        try {
            out().append(text);
        } catch (IOException e) {
            failure = e;
        }
    }
}
