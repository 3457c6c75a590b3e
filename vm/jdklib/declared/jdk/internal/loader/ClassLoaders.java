package jdk.internal.loader;

public class ClassLoaders {
    public static native ClassLoader platformClassLoader();
    public static native ClassLoader appClassLoader();
}
