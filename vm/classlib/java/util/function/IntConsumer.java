package java.util.function;

import java.util.Objects;

/** Acts on an int. */
@FunctionalInterface
public interface IntConsumer {
    void accept(int x);

    default IntConsumer andThen(IntConsumer next) {
        Objects.requireNonNull(next);
        return x -> {
            accept(x);
            next.accept(x);
        };
    }
}
