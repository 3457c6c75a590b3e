package java.util.function;

/** Computes a long from two objects. */
@FunctionalInterface
public interface ToLongBiFunction<T, U> {
    long applyAsLong(T x, U y);
}
