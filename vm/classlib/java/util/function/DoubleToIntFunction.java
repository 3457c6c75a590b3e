package java.util.function;

/** Computes an int from a double. */
@FunctionalInterface
public interface DoubleToIntFunction {
    int applyAsInt(double x);
}
