package jdk.internal.reflect;

public class Reflection {
    public static native Class<?> getCallerClass();
}
