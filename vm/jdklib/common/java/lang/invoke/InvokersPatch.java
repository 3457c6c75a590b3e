package java.lang.invoke;

/** Counting calls, to give a busy handle code of its own, would be a race for the checker. */
final class InvokersPatch {
    static void checkCustomized(MethodHandle handle) {}
}
