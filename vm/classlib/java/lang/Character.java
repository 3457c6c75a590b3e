package java.lang;

import java.io.Serializable;
import java.lang.constant.Constable;

/** A boxed char, and the properties of code points. ASCII needs no table. */
public final class Character implements Serializable, Comparable<Character>, Constable {
    public static final int MIN_RADIX = 2;
    public static final int MAX_RADIX = 36;
    public static final int SIZE = 16;
    public static final int BYTES = 2;
    public static final char MIN_VALUE = 0;
    public static final char MAX_VALUE = 0xffff;
    public static final char MIN_HIGH_SURROGATE = 0xd800;
    public static final char MAX_HIGH_SURROGATE = 0xdbff;
    public static final char MIN_LOW_SURROGATE = 0xdc00;
    public static final char MAX_LOW_SURROGATE = 0xdfff;
    public static final char MIN_SURROGATE = MIN_HIGH_SURROGATE;
    public static final char MAX_SURROGATE = MAX_LOW_SURROGATE;
    public static final int MIN_CODE_POINT = 0;
    public static final int MIN_SUPPLEMENTARY_CODE_POINT = 0x10000;
    public static final int MAX_CODE_POINT = 0x10ffff;
    public static final Class<Character> TYPE = Class.primitive('C');

    // The general categories that the methods here ask about.
    public static final byte UPPERCASE_LETTER = 1;
    public static final byte TITLECASE_LETTER = 3;
    public static final byte OTHER_LETTER = 5;
    public static final byte DECIMAL_DIGIT_NUMBER = 9;
    public static final byte SPACE_SEPARATOR = 12;
    public static final byte PARAGRAPH_SEPARATOR = 14;

    private static final int ASCII_END = 128;
    private static final Character[] BOXES = new Character[ASCII_END];

    static {
        for (char c = 0; c < ASCII_END; c++) BOXES[c] = new Character(c);
    }

    private final char value;

    public Character(char value) { this.value = value; }

    public static Character valueOf(char value) {
        return value < ASCII_END ? BOXES[value] : new Character(value);
    }
    public static String toString(char value) { return String.valueOf(value); }
    public static String toString(int codePoint) { return new String(toChars(codePoint), true); }
    public static int hashCode(char value) { return value; }
    public static int compare(char a, char b) { return a - b; }
    public static char reverseBytes(char value) { return (char) (value << 8 | value >> 8); }

    public char charValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return value; }
    public int compareTo(Character other) { return compare(value, other.value); }
    public boolean equals(Object other) {
        return other instanceof Character && value == ((Character) other).value;
    }

    // Properties.

    private static boolean within(int c, int first, int last) { return c >= first && c <= last; }

    public static int getType(int c) { return Unicode.category(c); }
    public static boolean isDefined(int c) { return getType(c) != 0; }
    public static boolean isTitleCase(int c) { return getType(c) == TITLECASE_LETTER; }
    public static boolean isDigit(int c) {
        return c < ASCII_END ? within(c, '0', '9') : getType(c) == DECIMAL_DIGIT_NUMBER;
    }
    public static boolean isLetter(int c) {
        return c < ASCII_END ? within(c | ' ', 'a', 'z')
                             : within(getType(c), UPPERCASE_LETTER, OTHER_LETTER);
    }
    public static boolean isLetterOrDigit(int c) { return isLetter(c) || isDigit(c); }
    public static boolean isAlphabetic(int c) {
        return c < ASCII_END ? isLetter(c) : Unicode.has(c, UnicodeTables.ALPHABETIC);
    }
    public static boolean isLowerCase(int c) {
        return c < ASCII_END ? within(c, 'a', 'z') : Unicode.has(c, UnicodeTables.LOWER_CASE);
    }
    public static boolean isUpperCase(int c) {
        return c < ASCII_END ? within(c, 'A', 'Z') : Unicode.has(c, UnicodeTables.UPPER_CASE);
    }
    public static boolean isSpaceChar(int c) {
        return c < ASCII_END ? c == ' ' : within(getType(c), SPACE_SEPARATOR, PARAGRAPH_SEPARATOR);
    }
    public static boolean isISOControl(int c) {
        return within(c, 0, 0x1f) || within(c, 0x7f, 0x9f);
    }
    public static boolean isIdeographic(int c) { return Unicode.has(c, UnicodeTables.IDEOGRAPHIC); }
    public static boolean isJavaIdentifierStart(int c) {
        return isLetter(c) || Unicode.has(c, UnicodeTables.IDENTIFIER_START);
    }
    public static boolean isJavaIdentifierPart(int c) {
        return isLetterOrDigit(c) || Unicode.has(c, UnicodeTables.IDENTIFIER_PART);
    }

    public static boolean isWhitespace(int c) {
        if (c < ASCII_END) return within(c, 0x1c, ' ') || within(c, '\t', '\r');
        return Unicode.has(c, UnicodeTables.WHITESPACE);
    }

    public static int toLowerCase(int c) {
        if (c >= ASCII_END) return Unicode.lowerCase(c);
        return within(c, 'A', 'Z') ? c + ('a' - 'A') : c;
    }

    public static int toUpperCase(int c) {
        if (c >= ASCII_END) return Unicode.upperCase(c);
        return within(c, 'a', 'z') ? c - ('a' - 'A') : c;
    }

    public static int toTitleCase(int c) {
        return c < ASCII_END ? toUpperCase(c) : Unicode.titleCase(c);
    }

    public static int getNumericValue(int c) {
        return c < ASCII_END ? digit(c, MAX_RADIX) : Unicode.numericValue(c);
    }

    public static int digit(int c, int radix) {
        int digit;
        if (c >= ASCII_END) {
            digit = Unicode.has(c, UnicodeTables.DIGIT_OF_A_RADIX) ? Unicode.numericValue(c) : -1;
        } else {
            digit = isDigit(c) ? c - '0' : isLetter(c) ? (c | ' ') - 'a' + 10 : -1;
        }
        return digit < radix && within(radix, MIN_RADIX, MAX_RADIX) ? digit : -1;
    }

    public static char forDigit(int digit, int radix) {
        if (!within(radix, MIN_RADIX, MAX_RADIX) || !within(digit, 0, radix - 1)) return '\0';
        return (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
    }

    public static int getType(char c) { return getType((int) c); }
    public static boolean isDefined(char c) { return isDefined((int) c); }
    public static boolean isTitleCase(char c) { return isTitleCase((int) c); }
    public static boolean isDigit(char c) { return isDigit((int) c); }
    public static boolean isLetter(char c) { return isLetter((int) c); }
    public static boolean isLetterOrDigit(char c) { return isLetterOrDigit((int) c); }
    public static boolean isLowerCase(char c) { return isLowerCase((int) c); }
    public static boolean isUpperCase(char c) { return isUpperCase((int) c); }
    public static boolean isSpaceChar(char c) { return isSpaceChar((int) c); }
    public static boolean isISOControl(char c) { return isISOControl((int) c); }
    public static boolean isWhitespace(char c) { return isWhitespace((int) c); }
    public static boolean isJavaIdentifierStart(char c) { return isJavaIdentifierStart((int) c); }
    public static boolean isJavaIdentifierPart(char c) { return isJavaIdentifierPart((int) c); }
    public static char toLowerCase(char c) { return (char) toLowerCase((int) c); }
    public static char toUpperCase(char c) { return (char) toUpperCase((int) c); }
    public static char toTitleCase(char c) { return (char) toTitleCase((int) c); }
    public static int getNumericValue(char c) { return getNumericValue((int) c); }
    public static int digit(char c, int radix) { return digit((int) c, radix); }

    // UTF-16.

    public static boolean isValidCodePoint(int c) { return within(c, 0, MAX_CODE_POINT); }
    public static boolean isBmpCodePoint(int c) { return c >>> 16 == 0; }
    public static boolean isSupplementaryCodePoint(int c) {
        return within(c, MIN_SUPPLEMENTARY_CODE_POINT, MAX_CODE_POINT);
    }
    public static boolean isSurrogate(char c) { return within(c, MIN_SURROGATE, MAX_SURROGATE); }
    public static boolean isHighSurrogate(char c) {
        return within(c, MIN_HIGH_SURROGATE, MAX_HIGH_SURROGATE);
    }
    public static boolean isLowSurrogate(char c) {
        return within(c, MIN_LOW_SURROGATE, MAX_LOW_SURROGATE);
    }
    public static boolean isSurrogatePair(char high, char low) {
        return isHighSurrogate(high) && isLowSurrogate(low);
    }
    public static int charCount(int c) { return c < MIN_SUPPLEMENTARY_CODE_POINT ? 1 : 2; }
    public static char highSurrogate(int c) {
        return (char) (MIN_HIGH_SURROGATE + ((c - MIN_SUPPLEMENTARY_CODE_POINT) >> 10));
    }
    public static char lowSurrogate(int c) { return (char) (MIN_LOW_SURROGATE + (c & 0x3ff)); }

    public static int toCodePoint(char high, char low) {
        return MIN_SUPPLEMENTARY_CODE_POINT + ((high - MIN_HIGH_SURROGATE) << 10)
            + (low - MIN_LOW_SURROGATE);
    }

    public static char[] toChars(int c) {
        if (isBmpCodePoint(c)) return new char[] {(char) c};
        if (isValidCodePoint(c)) return new char[] {highSurrogate(c), lowSurrogate(c)};
        throw new IllegalArgumentException(
            "Not a valid Unicode code point: 0x" + Integer.toHexString(c).toUpperCase());
    }

    public static int toChars(int c, char[] target, int at) {
        char[] units = toChars(c);
        for (int i = units.length - 1; i >= 0; i--) target[at + i] = units[i];
        return units.length;
    }

    public static int codePointAt(CharSequence text, int index) {
        char first = text.charAt(index);
        if (!isHighSurrogate(first) || index + 1 == text.length()) return first;
        char second = text.charAt(index + 1);
        return isLowSurrogate(second) ? toCodePoint(first, second) : first;
    }

    public static int codePointAt(char[] text, int index) {
        char first = text[index];
        return index + 1 < text.length && isSurrogatePair(first, text[index + 1])
            ? toCodePoint(first, text[index + 1])
            : first;
    }

    public static int codePointBefore(CharSequence text, int index) {
        char last = text.charAt(index - 1);
        return index > 1 && isSurrogatePair(text.charAt(index - 2), last)
            ? codePointAt(text, index - 2)
            : last;
    }

    public static int codePointCount(CharSequence text, int begin, int end) {
        if (begin < 0 || begin > end || end > text.length()) throw new IndexOutOfBoundsException();
        int count = 0;
        for (int i = begin; i < end; i += charCount(codePointAt(text, i))) count++;
        return count;
    }

    public static int offsetByCodePoints(CharSequence text, int index, int steps) {
        int at = index;
        int left = steps;
        if (!within(at, 0, text.length())) throw new IndexOutOfBoundsException();
        for (; left > 0 && at < text.length(); left--) at += charCount(codePointAt(text, at));
        for (; left < 0 && at > 0; left++) at -= charCount(codePointBefore(text, at));
        if (left != 0) throw new IndexOutOfBoundsException();
        return at;
    }
}
