package java.lang.invoke;

final class VarHandlesPatch {
    /**
     * A handle of a static field initialises its class on first use, and is then called the slow
     * way. Most are made by that class's own initialiser, and have nothing left to initialise.
     */
    private static VarHandle maybeAdapt(VarHandle handle) {
        return (Object) handle instanceof LazyInitializingVarHandlePatch lazy ? lazy.direct()
                                                                              : handle;
    }
}
