package java.util.regex;

import java.util.regex.Term.Step;

/** A quantified group. Its count and the start of its latest round live in the matcher. */
final class Repetition implements Step {
    private final int id;
    private final int min;
    private final int max;
    private final boolean lazy;
    private final Step next;
    private final Step round;

    Repetition(int id, Term body, int min, int max, boolean lazy, Step next) {
        this.id = id;
        this.min = min;
        this.max = max;
        this.lazy = lazy;
        this.next = next;
        this.round = body.then(this::decide);
    }

    public boolean match(Matcher state, int at) { return attempt(state, at, 0, -1); }

    private boolean decide(Matcher state, int at) {
        if (at == state.roundStarts[id])
            return next.match(state, at); // An empty round ends the loop.
        int done = state.rounds[id];
        if (lazy && done >= min && next.match(state, at)) return true;
        if (done < max && attempt(state, at, done + 1, at)) return true;
        return !lazy && done >= min && next.match(state, at);
    }

    private boolean attempt(Matcher state, int at, int rounds, int roundStart) {
        int oldRounds = state.rounds[id];
        int oldStart = state.roundStarts[id];
        state.rounds[id] = rounds;
        state.roundStarts[id] = roundStart;
        boolean matched = rounds == 0 ? decide(state, at) : round.match(state, at);
        state.rounds[id] = oldRounds;
        state.roundStarts[id] = oldStart;
        return matched;
    }
}
