package java.lang;

import java.io.Serializable;

/** A StringBuilder behind a lock. */
public final class StringBuffer
    implements Serializable, Comparable<StringBuffer>, Appendable, CharSequence {
    private final StringBuilder builder;

    public StringBuffer() { builder = new StringBuilder(); }
    public StringBuffer(int capacity) { builder = new StringBuilder(capacity); }
    public StringBuffer(String text) { builder = new StringBuilder(text); }
    public StringBuffer(CharSequence text) { builder = new StringBuilder(text); }

    /** Lets an edit be one expression that gives this buffer. */
    private StringBuffer after(StringBuilder edit) { return this; }

    public synchronized int length() { return builder.length(); }
    public synchronized int capacity() { return builder.capacity(); }
    public synchronized void trimToSize() { builder.trimToSize(); }
    public synchronized void ensureCapacity(int capacity) { builder.ensureCapacity(capacity); }
    public synchronized void setLength(int length) { builder.setLength(length); }
    public synchronized StringBuffer append(Object object) { return after(builder.append(object)); }
    public synchronized StringBuffer append(CharSequence text) {
        return after(builder.append(text));
    }
    public synchronized StringBuffer append(StringBuffer text) {
        return after(builder.append(text));
    }
    public synchronized StringBuffer append(boolean value) { return after(builder.append(value)); }
    public synchronized StringBuffer append(float value) { return after(builder.append(value)); }
    public synchronized StringBuffer append(double value) { return after(builder.append(value)); }
    public synchronized StringBuffer append(String text) { return after(builder.append(text)); }
    public synchronized StringBuffer append(char[] source) { return after(builder.append(source)); }
    public synchronized StringBuffer append(char[] source, int offset, int length) {
        return after(builder.append(source, offset, length));
    }
    public synchronized StringBuffer append(CharSequence text, int start, int end) {
        return after(builder.append(text, start, end));
    }
    public synchronized StringBuffer append(char c) { return after(builder.append(c)); }
    public synchronized StringBuffer append(int value) { return after(builder.append(value)); }
    public synchronized StringBuffer append(long value) { return after(builder.append(value)); }
    public synchronized StringBuffer appendCodePoint(int codePoint) {
        return after(builder.appendCodePoint(codePoint));
    }
    public synchronized StringBuffer insert(int at, Object object) {
        return after(builder.insert(at, object));
    }
    public synchronized StringBuffer insert(int at, CharSequence text) {
        return after(builder.insert(at, text));
    }
    public synchronized StringBuffer insert(int at, boolean value) {
        return after(builder.insert(at, value));
    }
    public synchronized StringBuffer insert(int at, char value) {
        return after(builder.insert(at, value));
    }
    public synchronized StringBuffer insert(int at, int value) {
        return after(builder.insert(at, value));
    }
    public synchronized StringBuffer insert(int at, long value) {
        return after(builder.insert(at, value));
    }
    public synchronized StringBuffer insert(int at, float value) {
        return after(builder.insert(at, value));
    }
    public synchronized StringBuffer insert(int at, double value) {
        return after(builder.insert(at, value));
    }
    public synchronized StringBuffer insert(int at, String text) {
        return after(builder.insert(at, text));
    }
    public synchronized StringBuffer insert(int at, char[] source) {
        return after(builder.insert(at, source));
    }
    public synchronized StringBuffer insert(int at, char[] source, int offset, int length) {
        return after(builder.insert(at, source, offset, length));
    }
    public synchronized StringBuffer insert(int at, CharSequence text, int start, int end) {
        return after(builder.insert(at, text, start, end));
    }
    public synchronized StringBuffer delete(int start, int end) {
        return after(builder.delete(start, end));
    }
    public synchronized StringBuffer deleteCharAt(int index) {
        return after(builder.deleteCharAt(index));
    }
    public synchronized StringBuffer replace(int start, int end, String text) {
        return after(builder.replace(start, end, text));
    }
    public synchronized void setCharAt(int index, char c) { builder.setCharAt(index, c); }
    public synchronized StringBuffer reverse() { return after(builder.reverse()); }
    public synchronized char charAt(int index) { return builder.charAt(index); }
    public synchronized int codePointAt(int index) { return builder.codePointAt(index); }
    public synchronized int codePointBefore(int index) { return builder.codePointBefore(index); }
    public synchronized int codePointCount(int begin, int end) {
        return builder.codePointCount(begin, end);
    }
    public synchronized int offsetByCodePoints(int index, int steps) {
        return builder.offsetByCodePoints(index, steps);
    }
    public synchronized int indexOf(String part) { return builder.indexOf(part); }
    public synchronized int indexOf(String part, int from) { return builder.indexOf(part, from); }
    public synchronized int lastIndexOf(String part) { return builder.lastIndexOf(part); }
    public synchronized int lastIndexOf(String part, int from) {
        return builder.lastIndexOf(part, from);
    }
    public synchronized int compareTo(StringBuffer other) {
        return builder.compareTo(other.builder);
    }
    public synchronized CharSequence subSequence(int start, int end) {
        return builder.subSequence(start, end);
    }
    public synchronized String substring(int start) { return builder.substring(start); }
    public synchronized String toString() { return builder.toString(); }
    public synchronized String substring(int start, int end) {
        return builder.substring(start, end);
    }
    public synchronized void getChars(int start, int end, char[] target, int at) {
        builder.getChars(start, end, target, at);
    }
}
