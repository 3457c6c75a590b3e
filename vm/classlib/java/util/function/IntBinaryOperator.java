package java.util.function;

/** Combines two ints. */
@FunctionalInterface
public interface IntBinaryOperator {
    int applyAsInt(int x, int y);
}
