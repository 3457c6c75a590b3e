package java.lang.invoke;

import freezevm.internal.Original;

final class ConstantBootstrapsPatch {
    @Original
    static native Object makeConstant(
        MethodHandle bootstrap, String name, Class<?> type, Object arguments, Class<?> caller);
}
