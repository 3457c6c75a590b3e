package java.util.function;

/** Computes an object from an int. */
@FunctionalInterface
public interface IntFunction<R> {
    R apply(int x);
}
