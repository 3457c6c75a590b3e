package java.util.function;

import java.util.Comparator;
import java.util.Objects;

/** Combines two values of one type. */
@FunctionalInterface
public interface BinaryOperator<T> extends BiFunction<T, T, T> {
    static <T> BinaryOperator<T> minBy(Comparator<? super T> order) {
        Objects.requireNonNull(order);
        return (x, y) -> order.compare(x, y) <= 0 ? x : y;
    }

    static <T> BinaryOperator<T> maxBy(Comparator<? super T> order) {
        Objects.requireNonNull(order);
        return (x, y) -> order.compare(x, y) >= 0 ? x : y;
    }
}
