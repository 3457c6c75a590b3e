package java.util.regex;

import java.util.List;

/**
 * A piece of a regular expression. Given the step that matches what follows it, it gives the step
 * that matches both. Backtracking is a step returning false.
 */
interface Term {
    /** Matches the rest of the pattern from a position. */
    interface Step {
        boolean match(Matcher state, int at);
    }

    Step then(Step next);

    static Term sequence(List<Term> terms) {
        if (terms.size() == 1) return terms.get(0);
        return next -> {
            for (int i = terms.size() - 1; i >= 0; i--) next = terms.get(i).then(next);
            return next;
        };
    }

    static Term either(Term preferred, Term other) {
        return next -> {
            Step first = preferred.then(next);
            Step second = other.then(next);
            return (state, at) -> first.match(state, at) || second.match(state, at);
        };
    }

    /** Consumes nothing, and fails unless the condition holds. */
    static Term where(Step condition) {
        return next -> (state, at) -> condition.match(state, at) && next.match(state, at);
    }

    static Term capture(int group, Term body) {
        return next -> {
            Step inside = body.then((state, at) -> {
                int oldStart = state.starts[group];
                int oldEnd = state.ends[group];
                state.starts[group] = state.opened[group];
                state.ends[group] = at;
                if (next.match(state, at)) return true;
                state.starts[group] = oldStart;
                state.ends[group] = oldEnd;
                return false;
            });
            return (state, at) -> {
                int outer = state.opened[group];
                state.opened[group] = at;
                if (inside.match(state, at)) return true;
                state.opened[group] = outer;
                return false;
            };
        };
    }

    static Term backReference(int group, boolean ignoreCase) {
        return next -> (state, at) -> {
            if (group >= state.starts.length || state.starts[group] < 0) return false;
            int length = state.ends[group] - state.starts[group];
            return state.text.regionMatches(ignoreCase, at, state.text, state.starts[group], length)
                && next.match(state, at + length);
        };
    }

    /** Commits to the first way in which the body matches. */
    static Term atomic(Term body) {
        Step inside = body.then((state, at) -> {
            state.reached = at;
            return true;
        });
        return next -> (state, at) -> inside.match(state, at) && next.match(state, state.reached);
    }

    static Term lookAhead(Term body, boolean wanted) {
        Step inside = body.then((state, at) -> true);
        return where((state, at) -> inside.match(state, at) == wanted);
    }

    /** The body is known to match at most `longest` chars. */
    static Term lookBehind(Term body, int longest, boolean wanted) {
        Step inside = body.then((state, at) -> at == state.lookingFrom);
        return where((state, at) -> {
            int outer = state.lookingFrom;
            state.lookingFrom = at;
            boolean found = false;
            for (int from = at; from >= Math.max(0, at - longest) && !found; from--) {
                found = inside.match(state, from);
            }
            state.lookingFrom = outer;
            return found == wanted;
        });
    }
}
