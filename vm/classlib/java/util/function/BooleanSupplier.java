package java.util.function;

/** Yields a boolean on demand. */
@FunctionalInterface
public interface BooleanSupplier {
    boolean getAsBoolean();
}
