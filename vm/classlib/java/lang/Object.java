package java.lang;

/** The root of the class hierarchy. */
public class Object {
    public Object() {}

    public final native Class<?> getClass();
    public native int hashCode();
    public boolean equals(Object other) { return this == other; }
    public String toString() {
        return getClass().getName() + "@" + Integer.toHexString(hashCode());
    }
    protected native Object clone() throws CloneNotSupportedException;

    /** The collector never calls this. */
    protected void finalize() throws Throwable {}

    public final native void notify();
    public final native void notifyAll();
    public final void wait() throws InterruptedException { waitFor(Thread.FOREVER); }
    public final void wait(long millis) throws InterruptedException { wait(millis, 0); }

    public final void wait(long millis, int nanos) throws InterruptedException {
        long timeout = Thread.timeoutNanos(millis, nanos);
        waitFor(timeout == 0 ? Thread.FOREVER : timeout);
    }

    private native void waitFor(long nanos) throws InterruptedException;
}
