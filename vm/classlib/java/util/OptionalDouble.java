package java.util;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** A double that may be absent. */
public final class OptionalDouble {
    private static final OptionalDouble EMPTY = new OptionalDouble(0);

    private final double value;

    private OptionalDouble(double value) { this.value = value; }

    public static OptionalDouble empty() { return EMPTY; }
    public static OptionalDouble of(double value) { return new OptionalDouble(value); }

    public boolean isPresent() { return this != EMPTY; }

    public boolean isEmpty() { return !isPresent(); }
    public double getAsDouble() { return orElseThrow(); }
    public double orElse(double fallback) { return isPresent() ? value : fallback; }

    public double orElseGet(DoubleSupplier fallback) {
        return isPresent() ? value : fallback.getAsDouble();
    }

    public double orElseThrow() {
        if (isEmpty()) throw new NoSuchElementException("No value present");
        return value;
    }

    public <X extends Throwable> double orElseThrow(Supplier<? extends X> failure) throws X {
        if (isEmpty()) throw failure.get();
        return value;
    }

    public void ifPresent(DoubleConsumer action) {
        if (isPresent()) action.accept(value);
    }

    public void ifPresentOrElse(DoubleConsumer action, Runnable otherwise) {
        if (isPresent()) {
            action.accept(value);
        } else {
            otherwise.run();
        }
    }

    public boolean equals(Object other) {
        return other instanceof OptionalDouble that && isPresent() == that.isPresent()
            && Double.compare(value, that.value) == 0;
    }

    public int hashCode() { return Double.hashCode(value); }

    public String toString() {
        return isPresent() ? "OptionalDouble[" + value + "]" : "OptionalDouble.empty";
    }
}
