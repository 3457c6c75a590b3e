/** Ten million objects of two final longs, on each thread. The argument says how they escape. */
public class Constructors {
    static final class Pair {
        final long first;
        final long second;

        Pair(long value) {
            first = value;
            second = value;
        }
    }

    // Read at each step, so that no compiler can merge steps or drop a store.
    static volatile int count = 10_000_000;
    static long value = 42;
    static Pair published;

    static long escaping() {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Pair pair = new Pair(value);
            published = pair;
            sum += pair.first + pair.second;
        }
        return sum;
    }

    // Each thread publishes in the middle of its own row, so that they share no cache line.
    static final Object[][] ROWS = new Object[2][64];

    static long escapingOn(int thread) {
        Object[] row = ROWS[thread];
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Pair pair = new Pair(value);
            row[32] = pair;
            sum += pair.first + pair.second;
        }
        return sum;
    }

    static long notEscaping() {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Pair pair = new Pair(value);
            sum += pair.first + pair.second;
        }
        return sum;
    }

    public static void main(String[] arguments) {
        switch (arguments[0]) {
            case "escaping" -> Timing.repeat(Constructors::escaping);
            case "two-threads" ->
                Timing.repeat(() -> Timing.onTwoThreads(Constructors::escapingOn));
            default -> Timing.repeat(Constructors::notEscaping);
        }
    }
}
