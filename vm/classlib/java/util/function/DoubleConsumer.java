package java.util.function;

import java.util.Objects;

/** Acts on a double. */
@FunctionalInterface
public interface DoubleConsumer {
    void accept(double x);

    default DoubleConsumer andThen(DoubleConsumer next) {
        Objects.requireNonNull(next);
        return x -> {
            accept(x);
            next.accept(x);
        };
    }
}
