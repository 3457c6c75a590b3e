package java.util.function;

import java.util.Objects;

/** A function from int to int. */
@FunctionalInterface
public interface IntUnaryOperator {
    int applyAsInt(int x);

    default IntUnaryOperator compose(IntUnaryOperator first) {
        Objects.requireNonNull(first);
        return x -> applyAsInt(first.applyAsInt(x));
    }

    default IntUnaryOperator andThen(IntUnaryOperator next) {
        Objects.requireNonNull(next);
        return x -> next.applyAsInt(applyAsInt(x));
    }

    static IntUnaryOperator identity() { return x -> x; }
}
