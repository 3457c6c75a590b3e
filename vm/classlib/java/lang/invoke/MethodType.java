package java.lang.invoke;

/** Only a name in the signatures of bootstrap methods. It has no instances. */
public final class MethodType {
    private MethodType() {}
}
