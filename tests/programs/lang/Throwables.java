// Causes, suppressed throwables and stack traces, as printStackTrace lays them out.

import static support.Report.*;

import java.io.PrintWriter;
import java.io.StringWriter;

public class Throwables {
    static class Quiet extends RuntimeException {
        Quiet() { super("quiet", null, false, false); }
    }

    static class Frameless extends Exception {
        public Throwable fillInStackTrace() { return this; }
    }

    static class Derived extends IllegalStateException {
        Derived(Throwable cause) { super(cause); }
    }

    static class Resource implements AutoCloseable {
        public void close() { throw new Derived(new Error("while closing")); }
    }

    static void fail() {
        try (Resource resource = new Resource()) {
            Runnable body = () -> { throw new ArithmeticException("first"); };
            body.run();
        }
    }

    static int depthOfTrace(int depth) {
        return depth == 0 ? new Error().getStackTrace().length : depthOfTrace(depth - 1);
    }

    public static void main(String[] args) {
        try {
            fail();
        } catch (RuntimeException first) {
            new Exception("second", first).printStackTrace(System.out);
            first.fillInStackTrace();
            show("refilled", (Object) first.getStackTrace());
        }
        Exception a = new Exception("a");
        a.initCause(new Exception("b", a));
        a.setStackTrace(new StackTraceElement[] {new StackTraceElement("C", "m", null, 1),
            new StackTraceElement("C", "m", "C.java", -1),
            new StackTraceElement("C", "m", null, -2)});
        StringWriter text = new StringWriter();
        a.printStackTrace(new PrintWriter(text));
        System.out.print(text);

        Quiet quiet = new Quiet();
        quiet.addSuppressed(a);
        show("switched off", quiet.getSuppressed(), quiet.fillInStackTrace().getStackTrace(),
            new Frameless().getStackTrace());
        ask("second cause", () -> a.initCause(null));
        ask("own cause", () -> {
            Error error = new Error();
            return error.initCause(error);
        });
        attempt("own suppressed", () -> a.addSuppressed(a));
        show("messages", new Error((Throwable) null), new AssertionError(1.5f),
            new AssertionError(a).getCause(), new IndexOutOfBoundsException(3),
            new ExceptionInInitializerError(a).getException());
        show("depth", depthOfTrace(10), depthOfTrace(2000));
    }
}
