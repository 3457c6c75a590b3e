package java.util.function;

/** Computes a double from an object. */
@FunctionalInterface
public interface ToDoubleFunction<T> {
    double applyAsDouble(T x);
}
