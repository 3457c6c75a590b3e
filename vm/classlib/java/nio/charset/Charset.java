package java.nio.charset;

import java.io.UnsupportedEncodingException;

/** An encoding of text: UTF-8, or one byte for each character up to some limit. */
public final class Charset {
    static final Charset UTF_8 = new Charset("UTF-8", Character.MAX_CODE_POINT);
    static final Charset ISO_8859_1 = new Charset("ISO-8859-1", 0xff);
    static final Charset US_ASCII = new Charset("US-ASCII", 0x7f);

    private static final char REPLACEMENT = 0xfffd;

    private final String name;
    private final int highest;

    private Charset(String name, int highest) {
        this.name = name;
        this.highest = highest;
    }

    public static Charset defaultCharset() { return UTF_8; }
    public static boolean isSupported(String name) { return find(name) != null; }

    public static Charset forName(String name) {
        if (!isSupported(name)) throw new UnsupportedCharsetException(name);
        return find(name);
    }

    private static Charset find(String name) {
        switch (name.toUpperCase().replace("-", "").replace("_", "")) {
            case "UTF8": return UTF_8;
            case "ISO88591":
            case "LATIN1": return ISO_8859_1;
            case "USASCII":
            case "ASCII": return US_ASCII;
            default: return null;
        }
    }

    public String name() { return name; }
    public String displayName() { return name; }
    public String toString() { return name; }

    // The rest is for the library's other packages; the JDK has no such methods.

    public static Charset forEncoding(String name) throws UnsupportedEncodingException {
        if (!isSupported(name)) throw new UnsupportedEncodingException(name);
        return find(name);
    }

    /** What the charset cannot express becomes a question mark. */
    public byte[] encodeText(String text) {
        if (this == UTF_8) return encodeUtf8(text);
        byte[] bytes = new byte[text.codePointCount(0, text.length())];
        for (int i = 0, at = 0; i < bytes.length; i++) {
            int c = text.codePointAt(at);
            bytes[i] = (byte) (c <= highest ? c : '?');
            at += Character.charCount(c);
        }
        return bytes;
    }

    private static native byte[] encodeUtf8(String text);

    /** Malformed bytes become the replacement character. */
    public String decodeText(byte[] bytes, int offset, int count) {
        StringBuilder text = new StringBuilder(count);
        int end = offset + count;
        for (int at = offset; at < end;) {
            int first = bytes[at++] & 0xff;
            if (this == UTF_8 && first > 0x7f) {
                at = decodeSequence(first, bytes, at, end, text);
            } else {
                text.append(first <= highest ? (char) first : REPLACEMENT);
            }
        }
        return text.toString();
    }

    /** How many of the first `count` bytes can be decoded without knowing those that follow. */
    public int completeBytes(byte[] bytes, int count) {
        for (int at = count - 1; this == UTF_8 && at >= Math.max(count - 3, 0); at--) {
            int length = sequenceLength(bytes[at] & 0xff);
            if (length > 0) return at + length > count ? at : count;
        }
        return count;
    }

    /** Zero for a byte that starts no sequence. */
    private static int sequenceLength(int first) {
        return first < 0x80 ? 1
            : first < 0xc2  ? 0
            : first < 0xe0  ? 2
            : first < 0xf0  ? 3
            : first < 0xf5  ? 4
                            : 0;
    }

    /** Decodes the bytes from `start` that go on from `first`, and returns where they end. */
    private static int decodeSequence(
        int first, byte[] bytes, int start, int end, StringBuilder text) {
        int missing = sequenceLength(first) - 1;
        int c = first & 0x3f >> missing;
        // The second byte's range rules out overlong forms and what lies beyond Unicode.
        int low = first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80;
        int high = first == 0xf4 ? 0x8f : 0xbf;
        int at = start;
        for (; missing > 0 && at < end && (bytes[at] & 0xff) >= low && (bytes[at] & 0xff) <= high;
            missing--) {
            c = c << 6 | bytes[at++] & 0x3f;
            low = 0x80;
            high = 0xbf;
        }
        boolean surrogate = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
        text.appendCodePoint(missing == 0 && !surrogate ? c : REPLACEMENT);
        return at;
    }
}
