package java.util.function;

import java.util.Objects;

/** A function from double to double. */
@FunctionalInterface
public interface DoubleUnaryOperator {
    double applyAsDouble(double x);

    default DoubleUnaryOperator compose(DoubleUnaryOperator first) {
        Objects.requireNonNull(first);
        return x -> applyAsDouble(first.applyAsDouble(x));
    }

    default DoubleUnaryOperator andThen(DoubleUnaryOperator next) {
        Objects.requireNonNull(next);
        return x -> next.applyAsDouble(applyAsDouble(x));
    }

    static DoubleUnaryOperator identity() { return x -> x; }
}
