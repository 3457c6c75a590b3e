package java.util.function;

/** Yields a long on demand. */
@FunctionalInterface
public interface LongSupplier {
    long getAsLong();
}
