package java.lang.ref;

final class ClearedReferencesPatch {
    /** Its thread starts when somebody first waits on a queue. */
    public void startThreads() {}

    /** The JDK asks for one that does not unmount a virtual thread, and here none does. */
    public ReferenceQueue<?> newNativeReferenceQueue() { return new ReferenceQueue<>(); }
}
