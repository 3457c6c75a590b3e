package jdk.internal.loader;

final class BootLoaderPatch {
    /** The natives that freezevm has are built in. */
    public static void loadLibrary(String name) {}
}
