package java.util.function;

import java.util.Objects;

/** A function from long to long. */
@FunctionalInterface
public interface LongUnaryOperator {
    long applyAsLong(long x);

    default LongUnaryOperator compose(LongUnaryOperator first) {
        Objects.requireNonNull(first);
        return x -> applyAsLong(first.applyAsLong(x));
    }

    default LongUnaryOperator andThen(LongUnaryOperator next) {
        Objects.requireNonNull(next);
        return x -> next.applyAsLong(applyAsLong(x));
    }

    static LongUnaryOperator identity() { return x -> x; }
}
