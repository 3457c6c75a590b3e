package java.util.function;

/** Yields a value on demand. */
@FunctionalInterface
public interface Supplier<T> {
    T get();
}
