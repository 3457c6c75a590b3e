package java.util.function;

import java.util.Objects;

/** Acts on a long. */
@FunctionalInterface
public interface LongConsumer {
    void accept(long x);

    default LongConsumer andThen(LongConsumer next) {
        Objects.requireNonNull(next);
        return x -> {
            accept(x);
            next.accept(x);
        };
    }
}
