package java.util.regex;

import java.util.function.IntPredicate;

/** The predefined classes of characters, and the positions that anchors name. */
final class CharClasses {
    private CharClasses() {}

    static IntPredicate range(int first, int last) { return c -> c >= first && c <= last; }
    static boolean isWord(int c) { return c == '_' || c < 128 && Character.isLetterOrDigit(c); }
    static boolean isSpace(int c) { return c == ' ' || c >= '\t' && c <= '\r'; }

    static boolean endsLine(int c) {
        return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
    }

    /** The class that a backslash and this letter stand for, or null. */
    static IntPredicate escaped(int letter) {
        switch (letter) {
            case 'd': return range('0', '9');
            case 'w': return CharClasses::isWord;
            case 's': return CharClasses::isSpace;
            case 'h': return c -> c == ' ' || c == '\t' || c == 0xA0;
            case 'v': return c -> endsLine(c) || c == 0x0B || c == '\f';
            case 'D':
            case 'W':
            case 'S':
            case 'H':
            case 'V': return escaped(Character.toLowerCase(letter)).negate();
            default: return null;
        }
    }

    /** The class that `\p{name}` stands for, or null. */
    static IntPredicate named(String name) {
        switch (name) {
            case "Lower": return range('a', 'z');
            case "Upper": return range('A', 'Z');
            case "Alpha": return named("Lower").or(named("Upper"));
            case "Digit": return escaped('d');
            case "Alnum": return named("Alpha").or(named("Digit"));
            case "XDigit": return named("Digit").or(range('a', 'f')).or(range('A', 'F'));
            case "Punct": return named("Graph").and(named("Alnum").negate());
            case "Graph": return range('!', '~');
            case "Print": return range(' ', '~');
            case "Blank": return c -> c == ' ' || c == '\t';
            case "Cntrl": return c -> c < ' ' || c == 0x7F;
            case "Space": return escaped('s');
            case "ASCII": return range(0, 0x7F);
            case "L":
            case "IsLetter":
            case "IsAlphabetic": return Character::isLetter;
            case "Lu":
            case "IsUppercase":
            case "javaUpperCase": return Character::isUpperCase;
            case "Ll":
            case "IsLowercase":
            case "javaLowerCase": return Character::isLowerCase;
            case "N":
            case "Nd":
            case "IsDigit": return Character::isDigit;
            case "javaWhitespace": return Character::isWhitespace;
            default: return null;
        }
    }

    static IntPredicate ignoringCase(IntPredicate members, boolean unicode) {
        IntPredicate lower = c -> members.test(Character.toLowerCase(c));
        IntPredicate upper = c -> members.test(Character.toUpperCase(c));
        return members.or(c -> (unicode || c < 128) && (lower.test(c) || upper.test(c)));
    }

    static boolean atWordBoundary(String text, int at) {
        return inWord(text, at - 1) != inWord(text, at);
    }

    static boolean atLineStart(String text, int at) {
        return at < text.length()
            && (at == 0 || endsLine(text.charAt(at - 1)) && !insideCrLf(text, at));
    }

    static boolean atLineEnd(String text, int at) {
        return at == text.length() || endsLine(text.charAt(at)) && !insideCrLf(text, at);
    }

    static boolean atLastLineEnd(String text, int at) {
        int terminator = text.startsWith("\r\n", at) ? 2 : 1;
        return at + terminator >= text.length() && atLineEnd(text, at);
    }

    private static boolean insideCrLf(String text, int at) {
        return text.startsWith("\r\n", at - 1);
    }

    private static boolean inWord(String text, int at) {
        return at >= 0 && at < text.length()
            && (text.charAt(at) == '_' || Character.isLetterOrDigit(text.charAt(at)));
    }
}
