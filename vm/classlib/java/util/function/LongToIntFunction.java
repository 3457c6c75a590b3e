package java.util.function;

/** Computes an int from a long. */
@FunctionalInterface
public interface LongToIntFunction {
    int applyAsInt(long x);
}
