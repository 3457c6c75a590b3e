package java.lang.invoke;

import freezevm.internal.Memory;
import java.util.Arrays;
import jdk.internal.vm.annotation.Hidden;

/**
 * The Java side of vm/callsites/linkage.h. An int here is the address of something permanent. Each
 * native depends on its arguments alone, so the JIT and the checker may call it ahead of time.
 */
final class Linkage {
    private Linkage() {}

    // What adapters call.

    @Hidden
    static Object constant(int lazy) {
        Object known = Memory.getReference(null, lazy, Memory.ACQUIRE);
        return known != null ? known : settle(lazy);
    }

    @Hidden
    static MethodHandle withExactType(MethodHandle handle, Object type) {
        Invokers.checkExactType(handle, (MethodType) type);
        return handle;
    }

    @Hidden
    static MethodHandle asType(MethodHandle handle, Object type) {
        if (handle.type() == type) return handle;
        MethodHandle latest = ((MethodHandlePatch) (Object) handle).latestAdaptation();
        return latest != null && latest.type() == type ? latest : adapt(handle, type);
    }

    static native int accessor(int site, Class<?> handleClass, boolean exact);
    private static native Object settle(int lazy);
    private static native MethodHandle adapt(MethodHandle handle, Object type);

    // What vm/callsites/lazy_constant.cpp calls.

    /** The result comes after the parameters. */
    static MethodType methodType(Object[] types) {
        int count = types.length - 1;
        return MethodType.methodType(
            (Class<?>) types[count], Arrays.copyOf(types, count, Class[].class));
    }

    static MethodHandle methodHandle(
        Class<?> caller, int kind, Class<?> owner, String name, Object type) {
        return MethodHandleNatives.linkMethodHandleConstant(caller, kind, owner, name, type);
    }

    static Object dynamicConstant(
        Class<?> caller, MethodHandle bootstrap, String name, Class<?> type, Object[] arguments) {
        return ConstantBootstrapsPatch.makeConstant(
            bootstrap, name, type, orNull(arguments), caller);
    }

    static MethodHandle callSite(
        Class<?> caller, MethodHandle bootstrap, String name, MethodType type, Object[] arguments) {
        return CallSitePatch.makeSite(bootstrap, name, type, orNull(arguments), caller)
            .dynamicInvoker();
    }

    static MethodHandle varHandleInvoker(String mode, MethodType type) {
        return MethodHandles.varHandleInvoker(VarHandle.AccessMode.valueFromMethodName(mode), type);
    }

    private static Object orNull(Object[] arguments) {
        return arguments.length == 0 ? null : arguments;
    }
}
