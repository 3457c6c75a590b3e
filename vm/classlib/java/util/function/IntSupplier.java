package java.util.function;

/** Yields an int on demand. */
@FunctionalInterface
public interface IntSupplier {
    int getAsInt();
}
