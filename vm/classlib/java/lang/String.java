package java.lang;

import java.io.Serializable;
import java.io.UnsupportedEncodingException;
import java.lang.constant.Constable;
import java.lang.constant.ConstantDesc;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.Formatter;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;

/** An immutable sequence of UTF-16 code units. The VM makes and reads strings by field name. */
public final class String
    implements Serializable, Comparable<String>, CharSequence, Constable, ConstantDesc {
    public static final Comparator<String> CASE_INSENSITIVE_ORDER = new CaseInsensitiveOrder();

    final char[] value;
    private int hash; // Zero until computed. Racing threads store the same number.

    /** Takes over an array that nobody will write again. */
    String(char[] owned, boolean unused) { value = owned; }

    public String() { value = new char[0]; }
    public String(String original) { value = original.value; }
    public String(StringBuilder builder) { value = builder.toString().value; }
    public String(StringBuffer buffer) { value = buffer.toString().value; }
    public String(char[] chars) { value = CharArrays.copy(chars, 0, chars.length); }

    public String(char[] chars, int offset, int count) {
        CharArrays.checkSpan(offset, count, chars.length);
        value = CharArrays.copy(chars, offset, count);
    }

    public String(int[] codePoints, int offset, int count) {
        CharArrays.checkSpan(offset, count, codePoints.length);
        StringBuilder text = new StringBuilder(count);
        for (int i = 0; i < count; i++) text.appendCodePoint(codePoints[offset + i]);
        value = text.toString().value;
    }

    public String(byte[] bytes) { this(bytes, 0, bytes.length); }
    public String(byte[] bytes, Charset charset) { this(bytes, 0, bytes.length, charset); }

    public String(byte[] bytes, String charset) throws UnsupportedEncodingException {
        this(bytes, 0, bytes.length, charset);
    }

    public String(byte[] bytes, int offset, int count) {
        this(bytes, offset, count, Charset.defaultCharset());
    }

    public String(byte[] bytes, int offset, int count, String charset)
        throws UnsupportedEncodingException {
        this(bytes, offset, count, Charset.forEncoding(charset));
    }

    public String(byte[] bytes, int offset, int count, Charset charset) {
        CharArrays.checkSpan(offset, count, bytes.length);
        value = charset.decodeText(bytes, offset, count).value;
    }

    public static String valueOf(Object object) {
        return object == null ? "null" : object.toString();
    }
    public static String valueOf(boolean value) { return value ? "true" : "false"; }
    public static String valueOf(char value) { return new String(new char[] {value}, true); }
    public static String valueOf(int value) { return Integer.toString(value); }
    public static String valueOf(long value) { return Long.toString(value); }
    public static String valueOf(float value) { return Float.toString(value); }
    public static String valueOf(double value) { return Double.toString(value); }
    public static String valueOf(char[] chars) { return new String(chars); }
    public static String valueOf(char[] chars, int offset, int count) {
        return new String(chars, offset, count);
    }
    public static String copyValueOf(char[] chars) { return new String(chars); }
    public static String copyValueOf(char[] chars, int offset, int count) {
        return new String(chars, offset, count);
    }

    public static String format(String format, Object... arguments) {
        return new Formatter().format(format, arguments).toString();
    }

    /** Every locale formats as the root locale does. */
    public static String format(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }

    public static String join(CharSequence delimiter, CharSequence... parts) {
        String separator = delimiter.toString();
        StringBuilder joined = new StringBuilder();
        for (int i = 0; i < parts.length; i++)
            joined.append(i == 0 ? "" : separator).append(parts[i]);
        return joined.toString();
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
        String separator = delimiter.toString();
        StringBuilder joined = new StringBuilder();
        String before = "";
        for (CharSequence part : parts) {
            joined.append(before).append(part);
            before = separator;
        }
        return joined.toString();
    }

    // Contents.

    public int length() { return value.length; }
    public boolean isEmpty() { return value.length == 0; }
    public String toString() { return this; }
    public char[] toCharArray() { return CharArrays.copy(value, 0, value.length); }
    public native String intern();

    public char charAt(int index) {
        char[] chars = value;
        if (index < 0 || index >= chars.length) throw outOfRange(index);
        return chars[index];
    }

    private static RuntimeException outOfRange(int index) {
        return new StringIndexOutOfBoundsException(index);
    }

    public int codePointAt(int index) {
        CharArrays.checkIndex(index, value.length);
        return Character.codePointAt(this, index);
    }

    public int codePointBefore(int index) {
        if (index < 1 || index > value.length) throw outOfRange(index);
        return Character.codePointBefore(this, index);
    }

    public int codePointCount(int begin, int end) {
        return Character.codePointCount(this, begin, end);
    }
    public int offsetByCodePoints(int index, int count) {
        return Character.offsetByCodePoints(this, index, count);
    }

    public void getChars(int begin, int end, char[] target, int at) {
        CharArrays.checkRange(begin, end, value.length);
        CharArrays.checkSpan(at, end - begin, target.length);
        System.arraycopy(value, begin, target, at, end - begin);
    }

    public byte[] getBytes() { return getBytes(Charset.defaultCharset()); }
    public byte[] getBytes(Charset charset) { return charset.encodeText(this); }

    public byte[] getBytes(String charset) throws UnsupportedEncodingException {
        return getBytes(Charset.forEncoding(charset));
    }

    // Comparison.

    public int hashCode() {
        int known = hash;
        return known != 0 ? known : computeHash();
    }

    private int computeHash() {
        int sum = 0;
        for (char c : value) sum = 31 * sum + c;
        if (sum != 0) hash = sum;
        return sum;
    }

    public boolean equals(Object other) {
        return this == other
            || other instanceof String && CharArrays.equal(value, ((String) other).value);
    }

    public boolean contentEquals(CharSequence other) { return equals(other.toString()); }
    public boolean contentEquals(StringBuffer other) { return equals(other.toString()); }

    public boolean equalsIgnoreCase(String other) {
        return other != null && other.length() == length() && compareToIgnoreCase(other) == 0;
    }

    public int compareTo(String other) {
        return CharArrays.compare(value, value.length, other.value, other.value.length);
    }
    public int compareToIgnoreCase(String other) { return CaseMapping.compare(this, other); }

    public boolean regionMatches(int offset, String other, int otherOffset, int count) {
        return regionMatches(false, offset, other, otherOffset, count);
    }

    public boolean regionMatches(
        boolean ignoreCase, int offset, String other, int otherOffset, int count) {
        if (offset < 0 || otherOffset < 0 || (long) offset + count > length()
            || (long) otherOffset + count > other.length()) {
            return false;
        }
        if (!ignoreCase || count <= 0)
            return CharArrays.match(value, offset, other.value, otherOffset, count);
        return substring(offset, offset + count)
            .equalsIgnoreCase(other.substring(otherOffset, otherOffset + count));
    }

    public boolean startsWith(String prefix) { return startsWith(prefix, 0); }
    public boolean endsWith(String suffix) {
        return startsWith(suffix, length() - suffix.length());
    }

    public boolean startsWith(String prefix, int offset) {
        int count = prefix.length();
        return offset >= 0 && offset <= length() - count
            && CharArrays.match(value, offset, prefix.value, 0, count);
    }

    // Searching.

    public boolean contains(CharSequence part) { return indexOf(part.toString()) >= 0; }
    public int indexOf(int codePoint) { return indexOf(codePoint, 0); }
    public int indexOf(String part) { return indexOf(part, 0); }
    public int indexOf(String part, int from) {
        return CharArrays.find(value, value.length, part.value, from);
    }
    public int lastIndexOf(int codePoint) { return lastIndexOf(codePoint, value.length); }
    public int lastIndexOf(String part) { return lastIndexOf(part, value.length); }
    public int lastIndexOf(String part, int from) {
        return CharArrays.findLast(value, value.length, part.value, from);
    }

    public int indexOf(int codePoint, int from) {
        if (Character.isSupplementaryCodePoint(codePoint))
            return indexOf(Character.toString(codePoint), from);
        char[] chars = value;
        return CharArrays.indexOf(chars, codePoint, Math.max(from, 0), chars.length);
    }

    public int lastIndexOf(int codePoint, int from) {
        if (Character.isSupplementaryCodePoint(codePoint))
            return lastIndexOf(Character.toString(codePoint), from);
        char[] chars = value;
        for (int i = Math.min(from, chars.length - 1); i >= 0; i--) {
            if (chars[i] == codePoint) return i;
        }
        return -1;
    }

    // New strings.

    public String substring(int begin) { return substring(begin, value.length); }
    public CharSequence subSequence(int begin, int end) { return substring(begin, end); }

    public String substring(int begin, int end) {
        CharArrays.checkRange(begin, end, value.length);
        if (end - begin == value.length) return this;
        return begin == end ? "" : new String(CharArrays.copy(value, begin, end - begin), true);
    }

    public String concat(String other) {
        if (other.isEmpty()) return this;
        char[] joined = Concatenation.allocate((long) value.length + other.value.length);
        System.arraycopy(value, 0, joined, 0, value.length);
        System.arraycopy(other.value, 0, joined, value.length, other.value.length);
        return new String(joined, true);
    }

    public String repeat(int count) {
        if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
        if (count == 1) return this;
        if (count == 0 || isEmpty()) return "";
        char[] repeated = Concatenation.allocate((long) value.length * count);
        System.arraycopy(value, 0, repeated, 0, value.length);
        for (int filled = value.length; filled < repeated.length;) {
            int more = Math.min(filled, repeated.length - filled);
            System.arraycopy(repeated, 0, repeated, filled, more);
            filled += more;
        }
        return new String(repeated, true);
    }

    public String replace(char target, char replacement) {
        int first = indexOf(target);
        if (first < 0 || target == replacement) return this;
        char[] chars = toCharArray();
        for (int i = first; i < chars.length; i++) {
            if (chars[i] == target) chars[i] = replacement;
        }
        return new String(chars, true);
    }

    public String replace(CharSequence target, CharSequence replacement) {
        String part = target.toString();
        String substitute = replacement.toString();
        int at = indexOf(part);
        if (at < 0) return this;
        StringBuilder replaced = new StringBuilder(length());
        int copied = 0;
        while (at >= 0) {
            replaced.append(value, copied, at - copied).append(substitute);
            copied = at + part.length();
            at = at == length() ? -1 : indexOf(part, Math.max(copied, at + 1));
        }
        return replaced.append(value, copied, length() - copied).toString();
    }

    public String toLowerCase() { return CaseMapping.toLowerCase(this); }
    public String toUpperCase() { return CaseMapping.toUpperCase(this); }
    public String toLowerCase(Locale locale) { return toLowerCase(); }
    public String toUpperCase(Locale locale) { return toUpperCase(); }
    public String formatted(Object... arguments) { return format(this, arguments); }
    public <R> R transform(Function<? super String, ? extends R> function) {
        return function.apply(this);
    }

    // White space.

    public String trim() {
        int begin = 0;
        int end = value.length;
        while (begin < end && value[begin] <= ' ') begin++;
        while (begin < end && value[end - 1] <= ' ') end--;
        return substring(begin, end);
    }

    public boolean isBlank() { return leadingSpaces() == value.length; }
    public String strip() { return stripLeading().stripTrailing(); }
    public String stripLeading() { return substring(leadingSpaces()); }

    public String stripTrailing() {
        int end = value.length;
        while (end > 0 && Character.isWhitespace(value[end - 1])) end--;
        return substring(0, end);
    }

    int leadingSpaces() {
        int count = 0;
        while (count < value.length && Character.isWhitespace(value[count])) count++;
        return count;
    }

    public String indent(int spaces) { return TextBlocks.indent(this, spaces); }
    public String stripIndent() { return TextBlocks.stripIndent(this); }
    public String translateEscapes() { return TextBlocks.translateEscapes(this); }

    // Regular expressions.

    public boolean matches(String regex) { return Pattern.matches(regex, this); }
    public String[] split(String regex) { return split(regex, 0); }

    public String[] split(String regex, int limit) {
        boolean literal = regex.length() == 1 && "\\^$.|?*+()[{".indexOf(regex.charAt(0)) < 0;
        return literal ? splitAt(regex.charAt(0), limit)
                       : Pattern.compile(regex).split(this, limit);
    }

    private String[] splitAt(char separator, int limit) {
        if (isEmpty()) return new String[] {this};
        int end = value.length;
        while (limit == 0 && end > 0 && value[end - 1] == separator) end--;
        int count = end == 0 ? 0 : 1;
        for (int i = 0; i < end && count != limit; i++) {
            if (value[i] == separator) count++;
        }
        String[] parts = new String[count];
        for (int i = 0, begin = 0; i < count; i++) {
            int stop = i == count - 1 ? end : indexOf(separator, begin);
            parts[i] = substring(begin, stop);
            begin = stop + 1;
        }
        return parts;
    }

    public String replaceAll(String regex, String replacement) {
        return Pattern.compile(regex).matcher(this).replaceAll(replacement);
    }

    public String replaceFirst(String regex, String replacement) {
        return Pattern.compile(regex).matcher(this).replaceFirst(replacement);
    }

    private static final class CaseInsensitiveOrder implements Comparator<String>, Serializable {
        public int compare(String a, String b) { return a.compareToIgnoreCase(b); }
    }
}
