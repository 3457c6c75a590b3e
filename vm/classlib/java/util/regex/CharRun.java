package java.util.regex;

import java.util.function.IntPredicate;

/** From `min` to `max` code points of one class. It loops, so a long run needs no stack. */
final class CharRun implements Term {
    private final IntPredicate members;
    private final int min;
    private final int max;
    private final boolean lazy;

    CharRun(IntPredicate members) { this(members, 1, 1, false); }

    private CharRun(IntPredicate members, int min, int max, boolean lazy) {
        this.members = members;
        this.min = min;
        this.max = max;
        this.lazy = lazy;
    }

    boolean isSingle() { return min == 1 && max == 1; }

    CharRun repeated(int min, int max, boolean lazy) {
        return new CharRun(members, min, max, lazy);
    }

    public Step then(Step next) {
        if (lazy) return (state, at) -> shortestFirst(state, at, next);
        return (state, at) -> longestFirst(state, at, next);
    }

    private boolean shortestFirst(Matcher state, int at, Step next) {
        for (int count = 0; at >= 0 && count <= max; count++, at = skipOne(state.text, at)) {
            if (count >= min && next.match(state, at)) return true;
        }
        return false;
    }

    private boolean longestFirst(Matcher state, int at, Step next) {
        String text = state.text;
        int count = 0;
        for (int further; count < max && (further = skipOne(text, at)) >= 0; count++) at = further;
        for (; count >= min; count--) {
            if (next.match(state, at)) return true;
            if (count > min) at -= Character.charCount(text.codePointBefore(at));
        }
        return false;
    }

    /** The position after the code point at `at` if that is a member, or else -1. */
    private int skipOne(String text, int at) {
        if (at >= text.length()) return -1;
        int c = text.codePointAt(at);
        return members.test(c) ? at + Character.charCount(c) : -1;
    }
}
