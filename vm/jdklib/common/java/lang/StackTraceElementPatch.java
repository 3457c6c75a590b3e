package java.lang;

import freezevm.internal.Original;

/** An element names neither its loader nor its module's version, which `java` does not print. */
final class StackTraceElementPatch {
    @Original
    StackTraceElementPatch(String loader, String module, String version, String type, String method,
        String file, int line) {}

    StackTraceElementPatch(String module, String type, String method, String file, int line) {
        this(null, module, null, type, method, file, line);
    }
}
