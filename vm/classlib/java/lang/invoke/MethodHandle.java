package java.lang.invoke;

/** Only a name in the signatures of bootstrap methods. It has no instances. */
public abstract class MethodHandle {
    private MethodHandle() {}
}
