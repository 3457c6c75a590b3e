package jdk.internal.misc;

public class VM {
    public static native boolean isBooted();
    public static native void initLevel(int level);
}
