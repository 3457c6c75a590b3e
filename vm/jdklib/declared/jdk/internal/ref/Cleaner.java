package jdk.internal.ref;

public class Cleaner {
    public native void clean();
}
