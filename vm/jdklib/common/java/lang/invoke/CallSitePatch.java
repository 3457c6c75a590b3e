package java.lang.invoke;

import freezevm.internal.Original;

final class CallSitePatch {
    @Original
    static native CallSite makeSite(
        MethodHandle bootstrap, String name, MethodType type, Object arguments, Class<?> caller);
}
