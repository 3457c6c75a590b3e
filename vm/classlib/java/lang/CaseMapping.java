package java.lang;

/** Changes and ignores the case of whole strings, by the rules of the root locale. */
final class CaseMapping {
    private static final int CAPITAL_SIGMA = 0x3a3;
    private static final int FINAL_SIGMA = 0x3c2;
    private static final int DOTTED_CAPITAL_I = 0x130;
    private static final int SHARP_S = 0xdf; // The first letter whose capital is several letters.

    private CaseMapping() {}

    static String toLowerCase(String text) {
        return isAscii(text) ? flipCase(text, 'A', 'Z') : lowerCaseOf(text);
    }
    static String toUpperCase(String text) {
        return isAscii(text) ? flipCase(text, 'a', 'z') : upperCaseOf(text);
    }

    private static boolean isAscii(String text) {
        int bits = 0;
        for (char c : text.value) bits |= c;
        return bits < 0x80;
    }

    /** Flips the case of the ASCII letters from `first` to `last`. */
    private static String flipCase(String text, char first, char last) {
        char[] chars = text.value;
        char[] flipped = new char[chars.length];
        boolean changed = false;
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c >= first && c <= last) {
                c ^= 'a' ^ 'A';
                changed = true;
            }
            flipped[i] = c;
        }
        return changed ? new String(flipped, true) : text;
    }

    private static String lowerCaseOf(String text) {
        StringBuilder lower = new StringBuilder(text.length());
        for (int i = 0; i < text.length();) {
            int c = text.codePointAt(i);
            if (c == CAPITAL_SIGMA && endsWord(text, i)) {
                lower.appendCodePoint(FINAL_SIGMA);
            } else if (c == DOTTED_CAPITAL_I) {
                lower.append("i\u0307");
            } else {
                lower.appendCodePoint(Character.toLowerCase(c));
            }
            i += Character.charCount(c);
        }
        return sameOrNew(text, lower.toString());
    }

    private static String upperCaseOf(String text) {
        StringBuilder upper = new StringBuilder(text.length());
        for (int i = 0; i < text.length();) {
            int c = text.codePointAt(i);
            String expansion = c < SHARP_S ? null : Unicode.expandedUpperCase(c);
            if (expansion != null) {
                upper.append(expansion);
            } else {
                upper.appendCodePoint(Character.toUpperCase(c));
            }
            i += Character.charCount(c);
        }
        return sameOrNew(text, upper.toString());
    }

    static int compare(String a, String b) {
        for (int i = 0; i < a.length() && i < b.length();) {
            int x = a.codePointAt(i);
            int y = b.codePointAt(i);
            if (x != y && fold(x) != fold(y)) return fold(x) - fold(y);
            i += Character.charCount(x);
        }
        return a.length() - b.length();
    }

    private static int fold(int c) { return Character.toLowerCase(Character.toUpperCase(c)); }
    private static String sameOrNew(String text, String mapped) {
        return mapped.equals(text) ? text : mapped;
    }

    private static boolean endsWord(String text, int index) {
        return index > 0 && Character.isLetter(text.charAt(index - 1))
            && (index + 1 == text.length() || !Character.isLetter(text.charAt(index + 1)));
    }
}
