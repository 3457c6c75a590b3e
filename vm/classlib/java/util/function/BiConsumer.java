package java.util.function;

import java.util.Objects;

/** Acts on two arguments. */
@FunctionalInterface
public interface BiConsumer<T, U> {
    void accept(T x, U y);

    default BiConsumer<T, U> andThen(BiConsumer<? super T, ? super U> next) {
        Objects.requireNonNull(next);
        return (x, y) -> {
            accept(x, y);
            next.accept(x, y);
        };
    }
}
