package java.lang;

/** The reference type that stands for void. It has no instances. */
public final class Void {
    public static final Class<Void> TYPE = Class.primitive('V');

    private Void() {}
}
