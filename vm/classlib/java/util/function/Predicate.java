package java.util.function;

import java.util.Objects;

/** A condition on one argument. */
@FunctionalInterface
public interface Predicate<T> {
    boolean test(T x);

    default Predicate<T> and(Predicate<? super T> other) {
        Objects.requireNonNull(other);
        return x -> test(x) && other.test(x);
    }

    default Predicate<T> or(Predicate<? super T> other) {
        Objects.requireNonNull(other);
        return x -> test(x) || other.test(x);
    }

    default Predicate<T> negate() { return x -> !test(x); }

    static <T> Predicate<T> isEqual(Object wanted) { return x -> Objects.equals(wanted, x); }

    @SuppressWarnings("unchecked")
    static <T> Predicate<T> not(Predicate<? super T> condition) {
        return (Predicate<T>) condition.negate();
    }
}
