package jdk.internal.loader;

public class BootLoader {
    public static native Module getUnnamedModule();
}
