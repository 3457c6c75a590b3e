package java.util.function;

/** Yields a double on demand. */
@FunctionalInterface
public interface DoubleSupplier {
    double getAsDouble();
}
