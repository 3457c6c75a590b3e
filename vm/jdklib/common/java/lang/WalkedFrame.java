package java.lang;

import java.lang.invoke.MethodType;

/** A frame that a StackWalker shows. */
final class WalkedFrame implements StackWalker.StackFrame {
    final Class<?> type;
    boolean retainsClass;

    private final String descriptor;
    private final int offset;
    private final StackTraceElement element;

    private WalkedFrame(Class<?> type, String module, String method, String descriptor, String file,
        int line, int offset) {
        this.type = type;
        this.descriptor = descriptor;
        this.offset = offset;
        element = new StackTraceElement(null, module, null, type.getName(), method, file, line);
    }

    /** The calling thread's frames, innermost first. */
    static native WalkedFrame[] capture();

    static RuntimeException notRetained() {
        return new UnsupportedOperationException("No access to RETAIN_CLASS_REFERENCE");
    }

    boolean isReflective() {
        return type == java.lang.reflect.Method.class || type == java.lang.reflect.Constructor.class
            || type.getName().startsWith("jdk.internal.reflect.");
    }

    public Class<?> getDeclaringClass() {
        if (!retainsClass) throw notRetained();
        return type;
    }

    public MethodType getMethodType() {
        return MethodType.fromMethodDescriptorString(
            descriptor, getDeclaringClass().getClassLoader());
    }

    public String getClassName() { return element.getClassName(); }
    public String getMethodName() { return element.getMethodName(); }
    public String getDescriptor() { return descriptor; }
    public int getByteCodeIndex() { return offset; }
    public String getFileName() { return element.getFileName(); }
    public int getLineNumber() { return element.getLineNumber(); }
    public boolean isNativeMethod() { return false; }
    public StackTraceElement toStackTraceElement() { return element; }
    public String toString() { return element.toString(); }
}
