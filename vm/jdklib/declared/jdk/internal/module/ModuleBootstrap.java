package jdk.internal.module;

public final class ModuleBootstrap {
    public static native ModuleLayer boot();
}
