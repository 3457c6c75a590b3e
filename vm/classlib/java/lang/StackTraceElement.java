package java.lang;

import java.io.Serializable;
import java.util.Objects;

/** One frame of a stack trace. */
public final class StackTraceElement implements Serializable {
    private static final int NATIVE_LINE = -2;

    private final String module;
    private final String className;
    private final String methodName;
    private final String fileName;
    private final int line;

    public StackTraceElement(String className, String methodName, String fileName, int line) {
        this(null, className, methodName, fileName, line);
        Objects.requireNonNull(className, "Declaring class is null");
        Objects.requireNonNull(methodName, "Method name is null");
    }

    /** For the VM. */
    private StackTraceElement(
        String module, String className, String methodName, String fileName, int line) {
        this.module = module;
        this.className = className;
        this.methodName = methodName;
        this.fileName = fileName;
        this.line = line;
    }

    public String getModuleName() { return module; }
    public String getClassName() { return className; }
    public String getMethodName() { return methodName; }
    public String getFileName() { return fileName; }
    public int getLineNumber() { return line; }
    public boolean isNativeMethod() { return line == NATIVE_LINE; }
    public int hashCode() { return Objects.hash(className, methodName, fileName, line); }

    public boolean equals(Object object) {
        if (!(object instanceof StackTraceElement)) return false;
        StackTraceElement other = (StackTraceElement) object;
        return line == other.line && className.equals(other.className)
            && methodName.equals(other.methodName) && Objects.equals(fileName, other.fileName);
    }

    public String toString() {
        return (module == null ? "" : module + "/") + className + "." + methodName + "(" + place()
            + ")";
    }

    private String place() {
        if (isNativeMethod()) return "Native Method";
        if (fileName == null) return "Unknown Source";
        return line < 0 ? fileName : fileName + ":" + line;
    }
}
