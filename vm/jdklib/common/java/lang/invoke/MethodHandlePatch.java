package java.lang.invoke;

import freezevm.internal.Original;
import jdk.internal.vm.annotation.ForceInline;

final class MethodHandlePatch {
    @Original private MethodHandle asTypeCache;

    /** What asType gave last, or null. */
    @ForceInline
    MethodHandle latestAdaptation() {
        return asTypeCache;
    }
}
