package freezevm.internal;

/**
 * Unchecked access to memory, on which VarHandles and java.util.concurrent are built. Each access
 * is an intrinsic of the JIT, so its order must be one of the constants here, written in place.
 * A null base makes the offset an absolute address.
 */
public final class Memory {
    // The orders, numbered as vm::Order is.
    public static final int PLAIN = 0;
    public static final int OPAQUE = 1;
    public static final int ACQUIRE = 2;
    public static final int RELEASE = 3;
    public static final int VOLATILE = 4;

    // Element i of an array is at ARRAY_BASE + i * (the size of an element).
    public static final long ARRAY_BASE = 16;
    public static final long REFERENCE_SIZE = 8;

    private Memory() {}

    /** The offset of an instance field that the class declares or inherits. */
    public static native long fieldOffset(Class<?> holder, String name);

    /** A new array of the same class as the model. */
    public static native <T> T[] newArrayLike(T[] model, int length);

    /**
     * Takes this thread's permit, or blocks until it has one, is interrupted, or has waited for
     * that long. Zero nanoseconds means no limit. It may also return for no reason.
     */
    public static native void park(long nanos);

    /** Gives the thread a permit. */
    public static native void unpark(Thread thread);

    public static native boolean getBoolean(Object base, long offset, int order);
    public static native byte getByte(Object base, long offset, int order);
    public static native char getChar(Object base, long offset, int order);
    public static native short getShort(Object base, long offset, int order);
    public static native int getInt(Object base, long offset, int order);
    public static native long getLong(Object base, long offset, int order);
    public static native float getFloat(Object base, long offset, int order);
    public static native double getDouble(Object base, long offset, int order);
    public static native Object getReference(Object base, long offset, int order);

    public static native void putBoolean(Object base, long offset, boolean value, int order);
    public static native void putByte(Object base, long offset, byte value, int order);
    public static native void putChar(Object base, long offset, char value, int order);
    public static native void putShort(Object base, long offset, short value, int order);
    public static native void putInt(Object base, long offset, int value, int order);
    public static native void putLong(Object base, long offset, long value, int order);
    public static native void putFloat(Object base, long offset, float value, int order);
    public static native void putDouble(Object base, long offset, double value, int order);
    public static native void putReference(Object base, long offset, Object value, int order);

    // Each update returns the value that it found.

    public static native byte compareAndExchangeByte(
        Object base, long offset, byte expected, byte desired, int order);
    public static native short compareAndExchangeShort(
        Object base, long offset, short expected, short desired, int order);
    public static native int compareAndExchangeInt(
        Object base, long offset, int expected, int desired, int order);
    public static native long compareAndExchangeLong(
        Object base, long offset, long expected, long desired, int order);
    public static native Object compareAndExchangeReference(
        Object base, long offset, Object expected, Object desired, int order);

    public static native byte getAndSetByte(Object base, long offset, byte value, int order);
    public static native short getAndSetShort(Object base, long offset, short value, int order);
    public static native int getAndSetInt(Object base, long offset, int value, int order);
    public static native long getAndSetLong(Object base, long offset, long value, int order);
    public static native Object getAndSetReference(
        Object base, long offset, Object value, int order);

    public static native int getAndAddInt(Object base, long offset, int delta, int order);
    public static native long getAndAddLong(Object base, long offset, long delta, int order);
}
