package freezevm;

/** Lets a program place a freeze by hand, as the {@code freeze} instruction does in assembly. */
public final class Freeze {
    private Freeze() {}

    /** Freezes the object's final fields. This emits a barrier under every policy. */
    public static native void freeze(Object object);
}
