package java.lang.invoke;

import freezevm.internal.Original;

final class LazyInitializingVarHandlePatch {
    @Original private VarHandle target;
    @Original private Class<?> refc;

    VarHandle direct() { return isInitializing(refc) ? target : (VarHandle) (Object) this; }

    /** Whether this thread runs its initialiser. */
    private static native boolean isInitializing(Class<?> type);
}
