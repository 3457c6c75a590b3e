package java.lang;

import freezevm.internal.StandardInput;
import freezevm.internal.StandardOutput;
import java.io.BufferedInputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.HashMap;

/** The standard streams, clocks, properties and the environment. */
public final class System {
    // Final to javac, but not here: they can be set, and the JIT folds static finals.
    public static InputStream in = new BufferedInputStream(new StandardInput());
    public static PrintStream out = new PrintStream(new StandardOutput(1));
    public static PrintStream err = new PrintStream(new StandardOutput(2));

    private static HashMap<String, String> changedProperties; // A null value is a cleared one.

    private System() {}

    public static void setIn(InputStream stream) { in = stream; }
    public static void setOut(PrintStream stream) { out = stream; }
    public static void setErr(PrintStream stream) { err = stream; }

    public static native void arraycopy(
        Object from, int fromIndex, Object to, int toIndex, int count);
    public static native int identityHashCode(Object object);
    public static native long currentTimeMillis();
    public static native long nanoTime();
    public static native String getenv(String name);

    public static String lineSeparator() { return "\n"; }
    public static void exit(int status) { Runtime.getRuntime().exit(status); }
    public static void gc() { Runtime.getRuntime().gc(); }

    public static synchronized String getProperty(String key) {
        if (key == null) throw new NullPointerException("key can't be null");
        if (key.isEmpty()) throw new IllegalArgumentException("key can't be empty");
        boolean changed = changedProperties != null && changedProperties.containsKey(key);
        return changed ? changedProperties.get(key) : initialProperty(key);
    }

    public static String getProperty(String key, String otherwise) {
        String value = getProperty(key);
        return value != null ? value : otherwise;
    }

    public static String setProperty(String key, String value) {
        if (value == null) throw new NullPointerException();
        return changeProperty(key, value);
    }

    public static String clearProperty(String key) { return changeProperty(key, null); }

    /** For the boxes, which take any key. */
    static String propertyOrNull(String key) {
        return key == null || key.isEmpty() ? null : getProperty(key);
    }

    private static synchronized String changeProperty(String key, String value) {
        String old = getProperty(key);
        if (changedProperties == null) changedProperties = new HashMap<>();
        changedProperties.put(key, value);
        return old;
    }

    private static native String initialProperty(String key);
}
