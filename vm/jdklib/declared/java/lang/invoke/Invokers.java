package java.lang.invoke;

class Invokers {
    static native void checkExactType(MethodHandle handle, MethodType type);
}
