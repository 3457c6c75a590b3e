package java.lang.invoke;

import freezevm.internal.Original;
import jdk.internal.misc.Unsafe;

final class DirectMethodHandlePatch {
    @Original MemberName member;

    /**
     * The JDK's own gives the handle a new form once the class is initialised. That would be a race
     * for the checker, and the JIT drops the test anyway.
     */
    private void ensureInitialized() {
        Unsafe.getUnsafe().ensureClassInitialized(member.getDeclaringClass());
    }
}
