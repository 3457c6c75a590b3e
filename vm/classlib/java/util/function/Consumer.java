package java.util.function;

import java.util.Objects;

/** Acts on one argument. */
@FunctionalInterface
public interface Consumer<T> {
    void accept(T x);

    default Consumer<T> andThen(Consumer<? super T> next) {
        Objects.requireNonNull(next);
        return x -> {
            accept(x);
            next.accept(x);
        };
    }
}
