package java.util.function;

/** Computes an int from two objects. */
@FunctionalInterface
public interface ToIntBiFunction<T, U> {
    int applyAsInt(T x, U y);
}
