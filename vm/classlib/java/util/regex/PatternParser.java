package java.util.regex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Turns the text of a regular expression into terms, by recursive descent. */
final class PatternParser {
    private static final int END = -1;
    private static final int UNBOUNDED = Integer.MAX_VALUE;

    final Map<String, Integer> groupNames = new HashMap<>();
    int groupCount;
    int loopCount;

    private final String source;
    private int flags;
    private int cursor;

    private boolean quoting; // Between \Q and \E.
    private long longest; // A bound on the chars that the terms parsed so far can match.

    PatternParser(String source, int flags) {
        this.source = source;
        this.flags = flags;
        this.quoting = has(Pattern.LITERAL);
    }

    Term parse() {
        Term whole = alternatives();
        if (cursor < source.length()) throw error("Unmatched closing ')'", cursor - 1);
        return whole;
    }

    private Term alternatives() {
        Term first = sequence();
        return accept("|") ? Term.either(first, alternatives()) : first;
    }

    private Term sequence() {
        List<Term> terms = new ArrayList<>();
        for (skipMarkup(); peek() != END && (quoting || peek() != '|' && peek() != ')');

            skipMarkup()) {
            long before = longest;
            Term term = quoting ? literal(take()) : atom();
            skipMarkup();
            terms.add(quoting ? term : quantified(term, before));
        }
        return Term.sequence(terms);
    }

    /** Passes over what matches nothing: the ends of a quotation, and comments. */
    private void skipMarkup() {
        while (!has(Pattern.LITERAL)) {
            if (accept(quoting ? "\\E" : "\\Q")) {
                quoting = !quoting;
            } else if (quoting || !has(Pattern.COMMENTS)) {
                return;
            } else if (accept("#")) {
                while (peek() != END && peek() != '\n') cursor++;
            } else if (CharClasses.isSpace(peek())) {
                cursor++;
            } else {
                return;
            }
        }
    }

    private Term quantified(Term body, long before) {
        if (accept("?")) return repeat(body, 0, 1, before);
        if (accept("*")) return repeat(body, 0, UNBOUNDED, before);
        if (accept("+")) return repeat(body, 1, UNBOUNDED, before);
        if (!accept("{")) return body;
        int min = number(10, 9);
        if (min < 0) throw error("Illegal repetition", cursor);
        int max = accept(",") ? number(10, 9) : min;
        if (!accept("}")) throw error("Unclosed counted closure", cursor);
        if (max >= 0 && max < min) throw error("Illegal repetition range", cursor - 1);
        return repeat(body, min, max < 0 ? UNBOUNDED : max, before);
    }

    private Term repeat(Term body, int min, int max, long before) {
        longest = before + Math.min((longest - before) * max, UNBOUNDED);
        boolean lazy = accept("?");
        boolean possessive = !lazy && accept("+");
        Term repeated;
        if (body instanceof CharRun run && run.isSingle()) {
            repeated = run.repeated(min, max, lazy);
        } else {
            int id = loopCount++;
            repeated = next -> new Repetition(id, body, min, max, lazy, next);
        }
        return possessive ? Term.atomic(repeated) : repeated;
    }

    private Term atom() {
        int c = take();
        switch (c) {
            case '(': return group();
            case '[': return oneOf(bracketed());
            case '\\': return escape();
            case '.':
                return oneOf(has(Pattern.DOTALL) ? any -> true : any -> !CharClasses.endsLine(any));
            case '^':
                return has(Pattern.MULTILINE)
                    ? Term.where((state, at) -> CharClasses.atLineStart(state.text, at))
                    : anchor('A');
            case '$':
                return has(Pattern.MULTILINE)
                    ? Term.where((state, at) -> CharClasses.atLineEnd(state.text, at))
                    : anchor('Z');
            case '{': throw error("Illegal repetition", cursor);
            case '*':
            case '+':
            case '?': throw error("Dangling meta character '" + (char) c + "'", cursor - 1);
            default: return literal(c);
        }
    }

    private Term group() {
        if (!accept("?")) return Term.capture(++groupCount, groupBody(flags));
        if (accept("=")) return Term.lookAhead(groupBody(flags), true);
        if (accept("!")) return Term.lookAhead(groupBody(flags), false);
        if (accept("<=")) return lookBehind(true);
        if (accept("<!")) return lookBehind(false);
        if (accept(">")) return Term.atomic(groupBody(flags));
        if (accept("<")) {
            groupNames.put(textUpTo('>'), ++groupCount);
            return Term.capture(groupCount, groupBody(flags));
        }
        int outerFlags = flags;
        flags |= flagLetters();
        if (accept("-")) flags &= ~flagLetters();
        if (accept(")")) return next -> next;
        if (!accept(":")) throw error("Unknown inline modifier", cursor);
        return groupBody(outerFlags);
    }

    private Term groupBody(int outerFlags) {
        Term body = alternatives();
        if (!accept(")")) throw error("Unclosed group", cursor);
        flags = outerFlags;
        return body;
    }

    private Term lookBehind(boolean wanted) {
        long before = longest;
        Term body = groupBody(flags);
        return Term.lookBehind(body, (int) Math.min(longest - before, UNBOUNDED), wanted);
    }

    private int flagLetters() {
        String byBit = "dixm.su"; // Pattern's constants, from the lowest. LITERAL has no letter.
        int named = 0;
        while (peek() != '.' && byBit.indexOf(peek()) >= 0) named |= 1 << byBit.indexOf(take());
        return named;
    }

    private Term escape() {
        if ("AZzbBG".indexOf(peek()) >= 0) return anchor(take());
        if (peek() >= '1' && peek() <= '9') return backReference(take() - '0');
        if (accept("k<")) {
            String name = textUpTo('>');
            if (!groupNames.containsKey(name)) {
                throw error("named capturing group <" + name + "> does not exist", cursor - 1);
            }
            return backReference(groupNames.get(name));
        }
        if (accept("R")) {
            return Term.either(Term.sequence(List.of(literal('\r'), literal('\n'))),
                oneOf(CharClasses.escaped('v')));
        }
        IntPredicate members = escapedClass();
        return members != null ? oneOf(members) : literal(escapedChar());
    }

    private Term backReference(int group) {
        longest += UNBOUNDED;
        return Term.backReference(group, has(Pattern.CASE_INSENSITIVE));
    }

    private static Term anchor(int letter) {
        switch (letter) {
            case 'A': return Term.where((state, at) -> at == 0);
            case 'z': return Term.where((state, at) -> at == state.text.length());
            case 'Z': return Term.where((state, at) -> CharClasses.atLastLineEnd(state.text, at));
            case 'G': return Term.where((state, at) -> at == state.previousEnd);
            default:
                return Term.where(
                    (state, at) -> CharClasses.atWordBoundary(state.text, at) == (letter == 'b'));
        }
    }

    /** After a backslash: the class named there, or null if a single character is. */
    private IntPredicate escapedClass() {
        if (peek() != 'p' && peek() != 'P') {
            IntPredicate members = CharClasses.escaped(peek());
            if (members != null) cursor++;
            return members;
        }
        boolean negated = take() == 'P';
        String name = accept("{") ? textUpTo('}') : String.valueOf((char) take());
        IntPredicate members = CharClasses.named(name);
        if (members == null)
            throw error("Unknown character property name {" + name + "}", cursor - 1);
        return negated ? members.negate() : members;
    }

    private int escapedChar() {
        int c = take();
        int control = "tnrfae".indexOf(c);
        if (control >= 0) return "\t\n\r\f\007\033".charAt(control);
        int value;
        switch (c) {
            case END: throw error("Unescaped trailing backslash", cursor);
            case '0': value = escapeDigits("octal", 8, 1, peek() <= '3' ? 3 : 2); break;
            case 'u': value = unicodeEscape(); break;
            case 'x':
                value = accept("{") ? Integer.parseInt(textUpTo('}'), 16)
                                    : escapeDigits("hexadecimal", 16, 2, 2);
                break;
            case 'c': value = take() ^ 64; break;
            default: value = c != '_' && CharClasses.isWord(c) ? -1 : c;
        }
        if (value < 0) throw error("Illegal/unsupported escape sequence", cursor - 1);
        return value;
    }

    /** After an opening bracket: the class, up to and including its closing bracket. */
    private IntPredicate bracketed() {
        boolean negated = accept("^");
        IntPredicate members = union();
        while (accept("&&")) members = members.and(union());
        cursor++;
        return negated ? members.negate() : members;
    }

    private IntPredicate union() {
        IntPredicate members = bracketItem();
        while (quoting || peek() != ']' && !source.startsWith("&&", cursor))
            members = members.or(bracketItem());
        return members;
    }

    private IntPredicate bracketItem() {
        skipMarkup();
        if (peek() == END) throw error("Unclosed character class", source.length() - 1);
        IntPredicate item = quoting ? exactly(take()) : unquotedBracketItem();
        skipMarkup();
        return item;
    }

    private IntPredicate unquotedBracketItem() {
        if (accept("[")) return bracketed();
        boolean escaped = accept("\\");
        IntPredicate members = escaped ? escapedClass() : null;
        if (members != null) return members;
        int first = escaped ? escapedChar() : take();
        if (source.startsWith("-]", cursor) || source.startsWith("-[", cursor) || !accept("-")) {
            return exactly(first);
        }
        int last = accept("\\") ? escapedChar() : take();
        if (last < first) throw error("Illegal character range", cursor - 1);
        return withCaseRule(CharClasses.range(first, last));
    }

    private Term literal(int c) { return oneOf(exactly(c)); }
    private IntPredicate exactly(int wanted) { return withCaseRule(c -> c == wanted); }

    private Term oneOf(IntPredicate members) {
        longest += 2;
        return new CharRun(members);
    }

    private IntPredicate withCaseRule(IntPredicate members) {
        return has(Pattern.CASE_INSENSITIVE)
            ? CharClasses.ignoringCase(members, has(Pattern.UNICODE_CASE))
            : members;
    }

    /** Two escapes in a row may be the halves of one character. */
    private int unicodeEscape() {
        char unit = (char) escapeDigits("Unicode", 16, 4, 4);
        int afterFirst = cursor;
        if (Character.isHighSurrogate(unit) && accept("\\u")) {
            char second = (char) escapeDigits("Unicode", 16, 4, 4);
            if (Character.isLowSurrogate(second)) return Character.toCodePoint(unit, second);
            cursor = afterFirst;
        }
        return unit;
    }

    private int escapeDigits(String kind, int radix, int minDigits, int maxDigits) {
        int first = cursor;
        int value = number(radix, maxDigits);
        if (cursor - first >= minDigits) return value;
        throw error("Illegal " + kind + " escape sequence", cursor);
    }

    private int number(int radix, int maxDigits) {
        int first = cursor;
        while (cursor - first < maxDigits && peek() != END
            && Character.digit((char) peek(), radix) >= 0)
            cursor++;
        return cursor == first ? -1 : Integer.parseInt(source.substring(first, cursor), radix);
    }

    private String textUpTo(char closer) {
        int end = source.indexOf(closer, cursor);
        if (end < 0) throw error("Missing closing '" + closer + "'", source.length());
        String text = source.substring(cursor, end);
        cursor = end + 1;
        return text;
    }

    private boolean has(int flag) { return (flags & flag) != 0; }
    private int peek() { return cursor < source.length() ? source.codePointAt(cursor) : END; }

    private int take() {
        int c = peek();
        if (c != END) cursor += Character.charCount(c);
        return c;
    }

    private boolean accept(String token) {
        if (!source.startsWith(token, cursor)) return false;
        cursor += token.length();
        return true;
    }

    private PatternSyntaxException error(String description, int index) {
        return new PatternSyntaxException(description, source, index);
    }
}
