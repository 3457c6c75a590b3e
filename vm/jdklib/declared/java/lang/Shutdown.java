package java.lang;

class Shutdown {
    static native void shutdown();
}
