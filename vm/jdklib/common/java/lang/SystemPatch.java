package java.lang;

import freezevm.internal.Original;

final class SystemPatch {
    @Original static ModuleLayer bootLayer;

    @Original private static native void initPhase1();

    static void startStreams() { initPhase1(); }

    @SuppressWarnings("removal")
    public static void setSecurityManager(SecurityManager manager) {
        if (manager != null) throw noManager();
    }

    static RuntimeException noManager() {
        return new UnsupportedOperationException("freezevm has no security manager");
    }

    public static String mapLibraryName(String name) { return "lib".concat(name).concat(".so"); }
}
