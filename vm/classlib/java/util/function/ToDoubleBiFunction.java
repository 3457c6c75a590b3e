package java.util.function;

/** Computes a double from two objects. */
@FunctionalInterface
public interface ToDoubleBiFunction<T, U> {
    double applyAsDouble(T x, U y);
}
