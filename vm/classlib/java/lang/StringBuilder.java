package java.lang;

import java.io.Serializable;

/** A growing sequence of UTF-16 code units, for one thread. */
public final class StringBuilder
    implements Serializable, Comparable<StringBuilder>, Appendable, CharSequence {
    private static final int SPARE = 16;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    private char[] chars;
    private int count;

    public StringBuilder() { chars = new char[SPARE]; }
    public StringBuilder(int capacity) { chars = new char[capacity]; }
    public StringBuilder(CharSequence text) { this(text.toString()); }

    public StringBuilder(String text) {
        chars = new char[text.length() + SPARE];
        append(text);
    }

    // Size.

    public int length() { return count; }
    public int capacity() { return chars.length; }
    public void trimToSize() { chars = CharArrays.copy(chars, 0, count); }

    public void ensureCapacity(int capacity) {
        if (capacity > chars.length) grow(capacity - count);
    }

    public void setLength(int length) {
        if (length < 0) throw new StringIndexOutOfBoundsException(length);
        ensureCapacity(length);
        for (int i = count; i < length; i++) chars[i] = '\0';
        count = length;
    }

    /** The array, with room for that many more. */
    private char[] room(int more) {
        char[] current = chars;
        return more <= current.length - count ? current : grow(more);
    }

    private char[] grow(int more) {
        long doubled = Math.min(2L * chars.length + 2, LARGEST_ARRAY);
        char[] larger = Concatenation.allocate(Math.max(doubled, (long) count + more));
        System.arraycopy(chars, 0, larger, 0, count);
        chars = larger;
        return larger;
    }

    // Appending.

    public StringBuilder append(Object object) { return append(String.valueOf(object)); }
    public StringBuilder append(CharSequence text) { return append(String.valueOf(text)); }
    public StringBuilder append(StringBuffer text) { return append(String.valueOf(text)); }
    public StringBuilder append(boolean value) { return append(String.valueOf(value)); }
    public StringBuilder append(float value) { return append(Float.toString(value)); }
    public StringBuilder append(double value) { return append(Double.toString(value)); }
    public StringBuilder append(String text) {
        return append((text == null ? "null" : text).value);
    }
    public StringBuilder append(char[] source) { return appendChecked(source, 0, source.length); }

    public StringBuilder append(char[] source, int offset, int length) {
        checkSource(offset, offset + length, source.length);
        return appendChecked(source, offset, length);
    }

    private StringBuilder appendChecked(char[] source, int offset, int length) {
        int start = count;
        CharArrays.transfer(source, offset, room(length), start, length);
        count = start + length;
        return this;
    }

    public StringBuilder append(CharSequence text, int start, int end) {
        CharSequence source = text == null ? "null" : text;
        checkSource(start, end, source.length());
        room(end - start);
        for (int i = start; i < end; i++) append(source.charAt(i));
        return this;
    }

    public StringBuilder append(char c) {
        int index = count;
        room(1)[index] = c;
        count = index + 1;
        return this;
    }

    public StringBuilder append(int value) {
        int size = Concatenation.size(value);
        Concatenation.prepend(count + size, room(size), value);
        count += size;
        return this;
    }

    public StringBuilder append(long value) {
        int size = Concatenation.size(value);
        Concatenation.prepend(count + size, room(size), value);
        count += size;
        return this;
    }

    public StringBuilder appendCodePoint(int codePoint) {
        return Character.isBmpCodePoint(codePoint) ? append((char) codePoint)
                                                   : append(Character.toChars(codePoint));
    }

    // Editing.

    public StringBuilder insert(int at, Object object) {
        return insert(at, String.valueOf(object));
    }
    public StringBuilder insert(int at, CharSequence text) {
        return insert(at, String.valueOf(text));
    }
    public StringBuilder insert(int at, boolean value) { return insert(at, String.valueOf(value)); }
    public StringBuilder insert(int at, char value) { return insert(at, new char[] {value}); }
    public StringBuilder insert(int at, int value) { return insert(at, String.valueOf(value)); }
    public StringBuilder insert(int at, long value) { return insert(at, String.valueOf(value)); }
    public StringBuilder insert(int at, float value) { return insert(at, String.valueOf(value)); }
    public StringBuilder insert(int at, double value) { return insert(at, String.valueOf(value)); }
    public StringBuilder insert(int at, String text) {
        return insert(at, (text == null ? "null" : text).value);
    }

    public StringBuilder insert(int at, char[] source) {
        CharArrays.checkOffset(at, count);
        return splice(at, at, source);
    }

    public StringBuilder insert(int at, char[] source, int offset, int length) {
        checkRange(offset, offset + length, source.length);
        return insert(at, CharArrays.copy(source, offset, length));
    }

    public StringBuilder insert(int at, CharSequence text, int start, int end) {
        return insert(at, new StringBuilder().append(text, start, end));
    }

    public StringBuilder delete(int start, int end) { return replace(start, end, ""); }

    public StringBuilder deleteCharAt(int index) {
        CharArrays.checkIndex(index, count);
        return splice(index, index + 1, "".value);
    }

    public StringBuilder replace(int start, int end, String text) {
        int stop = Math.min(end, count);
        checkRange(start, stop, count);
        return splice(start, stop, text.value);
    }

    private StringBuilder splice(int start, int end, char[] source) {
        int growth = source.length - (end - start);
        char[] target = room(growth);
        if (end < count) System.arraycopy(target, end, target, end + growth, count - end);
        if (source.length > 0) System.arraycopy(source, 0, target, start, source.length);
        count += growth;
        return this;
    }

    public void setCharAt(int index, char c) {
        CharArrays.checkIndex(index, count);
        chars[index] = c;
    }

    public StringBuilder reverse() {
        for (int i = 0, j = count - 1; i < j; i++, j--) swap(i, j);
        for (int i = 0; i + 1 < count; i++) {
            if (Character.isSurrogatePair(chars[i + 1], chars[i])) swap(i, ++i);
        }
        return this;
    }

    private void swap(int i, int j) {
        char saved = chars[i];
        chars[i] = chars[j];
        chars[j] = saved;
    }

    // Reading.

    public char charAt(int index) {
        CharArrays.checkIndex(index, count);
        return chars[index];
    }

    public int codePointAt(int index) { return Character.codePointAt(this, index); }
    public int codePointBefore(int index) { return Character.codePointBefore(this, index); }
    public int codePointCount(int begin, int end) {
        return Character.codePointCount(this, begin, end);
    }
    public int offsetByCodePoints(int index, int steps) {
        return Character.offsetByCodePoints(this, index, steps);
    }
    public int indexOf(String part) { return indexOf(part, 0); }
    public int indexOf(String part, int from) {
        return CharArrays.find(chars, count, part.value, from);
    }
    public int lastIndexOf(String part) { return lastIndexOf(part, count); }
    public int lastIndexOf(String part, int from) {
        return CharArrays.findLast(chars, count, part.value, from);
    }
    public int compareTo(StringBuilder other) {
        return CharArrays.compare(chars, count, other.chars, other.count);
    }
    public CharSequence subSequence(int start, int end) { return substring(start, end); }
    public String substring(int start) { return substring(start, count); }
    public String toString() { return new String(CharArrays.copy(chars, 0, count), true); }

    public String substring(int start, int end) {
        checkRange(start, end, count);
        return new String(chars, start, end - start);
    }

    public void getChars(int start, int end, char[] target, int at) {
        checkRange(start, end, count);
        checkSource(at, at + end - start, target.length);
        System.arraycopy(chars, start, target, at, end - start);
    }

    private static void checkRange(int start, int end, int length) {
        if (start < 0 || start > end || end > length)
            throw CharArrays.badPair("start ", start, ", end ", end, length);
    }

    private static void checkSource(int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw new IndexOutOfBoundsException(
                "start " + start + ", end " + end + ", length " + length);
        }
    }
}
