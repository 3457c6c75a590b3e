package java.util.function;

/** Combines two longs. */
@FunctionalInterface
public interface LongBinaryOperator {
    long applyAsLong(long x, long y);
}
