package freezevm.internal;

/** Uses a value and does nothing with it, so that the JIT must compute it. For benchmarks. */
public final class Sink {
    private Sink() {}

    public static native void consume(int value);
    public static native void consume(long value);
    public static native void consume(float value);
    public static native void consume(double value);
    public static native void consume(Object value);
}
