package java.util.function;

/** Combines two doubles. */
@FunctionalInterface
public interface DoubleBinaryOperator {
    double applyAsDouble(double x, double y);
}
