package java.lang;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Objects;

/**
 * What can be thrown. Every field starts out right as zero, because the VM makes its last
 * OutOfMemoryError without a constructor, and so that a plain exception takes few stores.
 */
public class Throwable implements java.io.Serializable {
    private String detailMessage;
    private Throwable cause;
    private boolean causeIsSet;
    private boolean ignoresSuppressed;
    private boolean ignoresTrace;
    private Object frames; // As the VM captured them.
    private StackTraceElement[] trace; // Made from the frames on demand, or set by the program.
    private Throwable[] suppressed;

    public Throwable() { fillInStackTrace(); }
    public Throwable(Throwable cause) { this(cause == null ? null : cause.toString(), cause); }
    public Throwable(String message, Throwable cause) { this(message, cause, true, true); }

    public Throwable(String message) {
        fillInStackTrace();
        detailMessage = message;
    }

    protected Throwable(String message, Throwable cause, boolean suppresses, boolean traces) {
        if (traces) {
            fillInStackTrace();
        } else {
            ignoresTrace = true;
        }
        if (!suppresses) ignoresSuppressed = true;
        detailMessage = message;
        this.cause = cause;
        causeIsSet = true;
    }

    public String getMessage() { return detailMessage; }
    public String getLocalizedMessage() { return getMessage(); }
    public Throwable getCause() { return cause; }

    public String toString() {
        String message = getLocalizedMessage();
        return message == null ? getClass().getName() : getClass().getName() + ": " + message;
    }

    public synchronized Throwable initCause(Throwable cause) {
        if (causeIsSet)
            throw new IllegalStateException(
                "Can't overwrite cause with " + Objects.toString(cause, "a null"), this);
        if (cause == this) throw new IllegalArgumentException("Self-causation not permitted", this);
        this.cause = cause;
        causeIsSet = true;
        return this;
    }

    public final synchronized void addSuppressed(Throwable other) {
        if (other == this)
            throw new IllegalArgumentException("Self-suppression not permitted", other);
        Objects.requireNonNull(other, "Cannot suppress a null exception.");
        if (ignoresSuppressed) return;
        suppressed = suppressed == null ? new Throwable[1]
                                        : Arrays.copyOf(suppressed, suppressed.length + 1);
        suppressed[suppressed.length - 1] = other;
    }

    public final synchronized Throwable[] getSuppressed() {
        return suppressed == null ? new Throwable[0] : suppressed.clone();
    }

    // Stack traces.

    public Throwable fillInStackTrace() {
        if (ignoresTrace) return this;
        frames = captureFrames();
        if (trace != null) trace = null;
        return this;
    }

    /** The calling thread's frames, without those that are constructing this throwable. */
    private native Object captureFrames();

    private static native StackTraceElement[] describeFrames(Object frames);

    final Object frames() { return frames; }

    public StackTraceElement[] getStackTrace() { return sharedTrace().clone(); }

    final synchronized StackTraceElement[] sharedTrace() {
        if (trace == null)
            trace = frames == null ? new StackTraceElement[0] : describeFrames(frames);
        return trace;
    }

    public synchronized void setStackTrace(StackTraceElement[] elements) {
        StackTraceElement[] copy = elements.clone();
        for (int i = 0; i < copy.length; i++) {
            if (copy[i] == null) throw new NullPointerException("stackTrace[" + i + "]");
        }
        if (!ignoresTrace) trace = copy;
    }

    public void printStackTrace() { printStackTrace(System.err); }
    public void printStackTrace(PrintStream out) { out.print(TraceReport.of(this)); }
    public void printStackTrace(PrintWriter out) { out.print(TraceReport.of(this)); }
}
