package java.util.function;

import java.util.Objects;

/** Computes a result from two arguments. */
@FunctionalInterface
public interface BiFunction<T, U, R> {
    R apply(T x, U y);

    default<V> BiFunction<T, U, V> andThen(Function<? super R, ? extends V> next) {
        Objects.requireNonNull(next);
        return (x, y) -> next.apply(apply(x, y));
    }
}
