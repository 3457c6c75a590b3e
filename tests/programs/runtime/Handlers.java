// Which handler runs, what it sees, and how finally and try-with-resources unwind.

import static support.Report.*;

public class Handlers {
    static class Resource implements AutoCloseable {
        final String name;

        Resource(String name) { this.name = name; }

        public void close() { throw new IllegalStateException("closing " + name); }
    }

    static final RuntimeException SHARED = new RuntimeException("shared");
    static int effects;

    static int fault(int kind, int[] array, Object object) {
        if (kind == 0) return 1 / kind;
        if (kind == 1) return array[kind + 5];
        if (kind == 2) return ((String) object).length();
        if (kind == 3) return new int[-kind].length;
        if (kind == 4) throw null;
        if (kind == 5) throw new Error("plain");
        if (kind == 6) throw SHARED;
        return kind;
    }

    /** The handler must see each local as it was at the instruction that threw. */
    static long progress(int kind) {
        int step = 0;
        long wide = 1;
        double real = 0.5;
        try {
            step = 1;
            wide += fault(kind + 4, INTS, "");
            step = 2;
            real *= fault(kind, new int[1], kind);
            step = 3;
            effects++;
            wide <<= 10 / (kind - 7);
            step = 4;
        } catch (ArithmeticException | NegativeArraySizeException e) {
            step += 10;
        } catch (RuntimeException e) {
            step += 20;
        } catch (Throwable e) {
            step += 30;
        } finally {
            effects += step;
        }
        return step * 1000000L + wide * 100 + (long) (real * 2) + effects;
    }

    @SuppressWarnings("finally")
    static int overriding(int kind) {
        int result = 0;
        for (int i = 0; i < 4; i++) {
            try {
                try {
                    if (i == 1) continue;
                    if (i == kind) return result;
                    result += fault(kind + i, null, null);
                } finally {
                    result += 100;
                    if (i == 0) continue;
                }
            } catch (NullPointerException e) {
                result = -result;
            } finally {
                if (kind == 3 && i == 2) break;
            }
        }
        return result;
    }

    static int rethrow(int depth) {
        try {
            if (depth == 0) throw SHARED;
            return rethrow(depth - 1);
        } catch (RuntimeException e) {
            if (depth % 2 == 0) throw new RuntimeException("at " + depth, e);
            throw e;
        }
    }

    static void traced(int depth, boolean fail) {
        if (depth > 0)
            traced(depth - 1, fail);
        else if (fail)
            fault(0, null, null);
    }

    static long traceOf(int round) {
        try {
            traced(2, late(round));
        } catch (ArithmeticException e) {
            StackTraceElement[] frames = e.getStackTrace();
            for (int i = 0; i < 5; i++) mix(frames[i].getMethodName() + frames[i].getLineNumber());
        }
        return 0;
    }

    public static void main(String[] args) {
        for (int i = -4; i < 9; i++) {
            int kind = i;
            ask("progress " + kind, () -> progress(kind));
            ask("overriding " + kind, () -> overriding(kind));
        }
        try (Resource a = new Resource("a"); Resource none = null; Resource b = new Resource("b")) {
            rethrow(5);
        } catch (RuntimeException e) {
            show("suppressed", e, e.getCause(), e.getCause().getCause(), e.getSuppressed());
        }
        hot("late faults", round -> progress(late(round) ? round % 13 - 4 : 9));
        hot("constant throwing", round -> progress(round % 2 + 5 + round % 2 * 2));
        hot("trace through inlined frames", Handlers::traceOf);
    }
}
