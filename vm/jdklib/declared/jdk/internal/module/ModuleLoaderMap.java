package jdk.internal.module;

public final class ModuleLoaderMap {
    public static native java.util.Set<String> bootModules();
    public static native java.util.Set<String> platformModules();
}
