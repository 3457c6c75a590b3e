// varies: later releases word some exceptions differently
// Every operation of String on a grid of texts and positions, failures included.

import static support.Report.*;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

public class Strings {
    static final String[] TEXTS = {
        "", "a", "ab", "banana", " \t Hello, World \n", "a,b,,c,,", ",a", ",", "BANANA"};
    static final String[] WIDE = {"stra\u00dfe \u00e9\u00ff", "\u039f\u0394\u039f\u03a3 \u03a3",
        "\u0130\u0131\ufb01", "x\ud83d\ude00y\ud801\udc00", "\u2003a\u00a0", "\ud83d"};
    static final int[] POSITIONS = {-1, 0, 1, 2, 6, 7, Integer.MAX_VALUE};

    static String codes(String text) {
        return Arrays.toString(text.getBytes(StandardCharsets.UTF_8)) + text.hashCode();
    }

    static void whole(String s) {
        show("sizes", s.length(), s.isEmpty(), s.isBlank(), s.hashCode(),
            s.codePointCount(0, s.length()));
        show("case", codes(s.toUpperCase()), codes(s.toLowerCase()),
            s.equalsIgnoreCase(s.toUpperCase()));
        show("space", codes(s.trim()), codes(s.strip()), codes(s.stripLeading()),
            codes(s.stripTrailing()));
        show("bytes", s.getBytes(StandardCharsets.ISO_8859_1),
            s.getBytes(StandardCharsets.US_ASCII));
        show("repeat", codes(s.repeat(0)), codes(s.repeat(3)), codes(s.replace('a', 'o')));
        show("emoji", s.indexOf(0x1f600), s.lastIndexOf(0x1f600), s.indexOf(-1));
    }

    static void pair(String s, String t) {
        show(s + "|" + t, s.equals(t), s.compareTo(t), s.compareToIgnoreCase(t), s.startsWith(t),
            s.endsWith(t), s.contains(t), s.indexOf(t), s.lastIndexOf(t), s.concat(t),
            s.replace(t, "-"), s.contentEquals(new StringBuilder(t)));
        for (int i : POSITIONS) {
            mix(s.indexOf(t, i));
            mix(s.lastIndexOf(t, i));
            mix(s.startsWith(t, i));
            for (int count : POSITIONS) {
                mix(s.regionMatches(i, t, 0, count));
                mix(s.regionMatches(true, 1, t, i, count));
            }
        }
        digest("from positions");
    }

    static void positions(String s) {
        for (int i : POSITIONS) {
            ask("charAt", () -> s.charAt(i));
            ask("codePointAt", () -> s.codePointAt(i));
            ask("codePointBefore", () -> s.codePointBefore(i));
            ask("substring", () -> s.substring(i));
            ask("substring to", () -> s.substring(1, i));
            ask("offset", () -> s.offsetByCodePoints(1, i));
            ask("span", () -> new String(s.toCharArray(), 1, i));
            ask("byte span", () -> new String(s.getBytes(), i, 1));
            attempt("getChars", () -> s.getChars(0, i, new char[4], 1));
            show("find", s.indexOf('a', i), s.lastIndexOf('a', i));
        }
    }

    static void decoding() {
        Random random = new Random(1);
        int[] alphabet = {0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xe1, 0xed,
            0xf0, 0xf4, 0xf5};
        for (int round = 0; round < 2000; round++) {
            byte[] bytes = new byte[random.nextInt(6)];
            for (int i = 0; i < bytes.length; i++)
                bytes[i] = (byte) alphabet[random.nextInt(alphabet.length)];
            mix(new String(bytes, StandardCharsets.UTF_8));
            mix(new String(bytes, StandardCharsets.US_ASCII));
        }
        digest("decoding");
        ask("unknown charset", () -> "a".getBytes("nothing"));
    }

    public static void main(String[] args) {
        for (String s : WIDE) whole(s);
        for (String s : TEXTS) {
            whole(s);
            for (String t : TEXTS) pair(s, t);
            for (int limit = -1; limit < 4; limit++)
                show(
                    "split", s.split(",", limit), s.split(",", limit).length, s.split("a+", limit));
        }
        positions("banana");
        decoding();
        for (String s : List.of("", "a\n", "  a\n\n   b \r\n  ", " a\rb", "  a\n  b\n")) {
            show("lines", s.indent(2), s.indent(0), s.indent(-1), s.indent(Integer.MIN_VALUE),
                s.stripIndent());
        }
        for (String s : List.of("a\\tb\\s\\\\\\\"", "\\101\\7\\400", "a\\\nb", "\\q", "\\"))
            ask("escapes", () -> codes(s.translateEscapes()));
        show("join", String.join("-"), String.join("-", "a", null),
            String.join(", ", List.of("x", "y")));
        show("intern", "A".toUpperCase() == "A", new String("a").intern() == "a",
            new String("a") == "a", "ab".substring(1, 1) == "");
        show("code points", codes(new String(new int[] {'a', 0x1f600}, 0, 2)),
            String.CASE_INSENSITIVE_ORDER.compare("a", "B"));
        ask("repeat", () -> "a".repeat(-1));
    }
}
