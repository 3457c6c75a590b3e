package java.lang.invoke;

class MethodHandleNatives {
    static class CallSiteContext {}

    static native MethodHandle linkMethodHandleConstant(
        Class<?> caller, int kind, Class<?> owner, String name, Object type);
}
