package jdk.internal.misc;

public final class Unsafe {
    public static native Unsafe getUnsafe();
    public native void ensureClassInitialized(Class<?> type);
}
