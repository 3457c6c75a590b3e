package java.util;

/** Builds a string of parts with a separator between them. */
public final class StringJoiner {
    private final String separator;
    private final String prefix;
    private final String suffix;
    private final StringBuilder body = new StringBuilder();
    private boolean started;
    private String ifEmpty;

    public StringJoiner(CharSequence separator) { this(separator, "", ""); }

    public StringJoiner(CharSequence separator, CharSequence prefix, CharSequence suffix) {
        this.separator = separator.toString();
        this.prefix = prefix.toString();
        this.suffix = suffix.toString();
    }

    public StringJoiner setEmptyValue(CharSequence text) {
        ifEmpty = text.toString();
        return this;
    }

    public StringJoiner add(CharSequence part) {
        if (started) body.append(separator);
        started = true;
        body.append(part);
        return this;
    }

    public StringJoiner merge(StringJoiner other) {
        return other.started ? add(other.body.toString()) : this;
    }

    public int length() { return toString().length(); }

    public String toString() {
        return !started && ifEmpty != null ? ifEmpty : prefix + body + suffix;
    }
}
