package java.lang.invoke;

/** What javac names at a lambda. The VM links such call sites itself and calls neither method. */
public final class LambdaMetafactory {
    private LambdaMetafactory() {}

    public static native CallSite metafactory(MethodHandles.Lookup caller, String name,
        MethodType site, MethodType erased, MethodHandle target, MethodType instantiated);
    public static native CallSite altMetafactory(
        MethodHandles.Lookup caller, String name, MethodType site, Object... arguments);
}
