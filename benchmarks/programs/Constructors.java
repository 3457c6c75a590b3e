/** Ten million objects of two final longs. The argument says whether they escape. */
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

    static long notEscaping() {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Pair pair = new Pair(value);
            sum += pair.first + pair.second;
        }
        return sum;
    }

    public static void main(String[] arguments) {
        boolean escapes = arguments[0].equals("escaping");
        Timing.repeat(escapes ? Constructors::escaping : Constructors::notEscaping);
    }
}
