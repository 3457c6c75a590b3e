// Runaway recursion is caught, releases its monitors, and leaves the thread usable.

import static support.Report.*;

import java.util.*;

public class StackOverflow {
    interface Step {
        int next(int depth);
    }

    static final Object LOCK = new Object();
    static int entered;
    static int left;
    static Step step = depth -> StackOverflow.step.next(depth + 1) + 1;
    final StackOverflow inner;

    StackOverflow() { inner = new StackOverflow(); }

    static int plain(int depth) { return plain(depth + 1) + 1; }
    static void tail() { tail(); }
    static synchronized void lockedMethod() { lockedMethod(); }

    static double wide(long a, double b, long c, double d, long e, double f, long g, double h) {
        return wide(c, d, e, f, g, h, a + 1, b) * a + b + c + d + e + f + g + h;
    }

    static void lockedBlock() {
        entered++;
        try {
            synchronized (LOCK) { lockedBlock(); }
        } finally {
            left++;
        }
    }

    static int depthReached(int depth) {
        try {
            return depthReached(depth + 1);
        } catch (StackOverflowError e) {
            return depth;
        }
    }

    public static void main(String[] args) throws Exception {
        ask("plain", () -> plain(0));
        ask("again", () -> plain(0));
        attempt("tail", StackOverflow::tail);
        ask("constructor", StackOverflow::new);
        ask("lambda", () -> step.next(0));
        ask("wide", () -> wide(1, 2, 3, 4, 5, 6, 7, 8));
        attempt("method", StackOverflow::lockedMethod);
        attempt("block", StackOverflow::lockedBlock);
        show("unwound", entered == left, Thread.holdsLock(LOCK),
            Thread.holdsLock(StackOverflow.class));
        show("as deep as programs expect", depthReached(0) > 5000);
        List<Object> cycle = new ArrayList<>();
        cycle.add(List.of(cycle));
        ask("in the library", cycle::hashCode);
        inParallel(1, id -> {
            ask("another thread", () -> plain(0));
            return 0;
        });
    }
}
