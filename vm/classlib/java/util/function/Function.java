package java.util.function;

import java.util.Objects;

/** Computes a result from one argument. */
@FunctionalInterface
public interface Function<T, R> {
    R apply(T x);

    default<V> Function<V, R> compose(Function<? super V, ? extends T> first) {
        Objects.requireNonNull(first);
        return x -> apply(first.apply(x));
    }

    default<V> Function<T, V> andThen(Function<? super R, ? extends V> next) {
        Objects.requireNonNull(next);
        return x -> next.apply(apply(x));
    }

    static <T> Function<T, T> identity() { return x -> x; }
}
