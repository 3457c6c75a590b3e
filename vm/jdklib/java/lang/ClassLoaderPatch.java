package java.lang;

import java.io.File;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import jdk.internal.loader.NativeLibrary;
import jdk.internal.misc.Unsafe;

final class ClassLoaderPatch {
    private static final int HIDDEN = 2; // A flag of MethodHandles.Lookup.

    /** With a host, the class is hidden. */
    private static native ClassPatch define(
        ClassLoader loader, String name, byte[] bytes, int offset, int count, Class<?> host);

    static Class<?> defineClass1(ClassLoader loader, String name, byte[] bytes, int offset,
        int count, ProtectionDomain domain, String source) {
        return define(loader, name, bytes, offset, count, null).finish(domain, null);
    }

    static Class<?> defineClass2(ClassLoader loader, String name, ByteBuffer buffer, int offset,
        int count, ProtectionDomain domain, String source) {
        byte[] bytes = new byte[count];
        buffer.get(offset, bytes);
        return defineClass1(loader, name, bytes, 0, count, domain, source);
    }

    static Class<?> defineClass0(ClassLoader loader, Class<?> lookup, String name, byte[] bytes,
        int offset, int count, ProtectionDomain domain, boolean initialize, int flags,
        Object data) {
        Class<?> host = (flags & HIDDEN) != 0 ? lookup : null;
        Class<?> defined = define(loader, name, bytes, offset, count, host).finish(domain, data);
        if (initialize) Unsafe.getUnsafe().ensureClassInitialized(defined);
        return defined;
    }

    private static AssertionStatusDirectives retrieveDirectives() {
        AssertionStatusDirectives directives = new AssertionStatusDirectives();
        directives.classes = directives.packages = new String[0];
        directives.classEnabled = directives.packageEnabled = new boolean[0];
        directives.deflt = assertionsAreOn();
        return directives;
    }

    private static native boolean assertionsAreOn();

    static NativeLibrary loadLibrary(Class<?> caller, File file) {
        throw noLibrary(file.getPath());
    }

    static NativeLibrary loadLibrary(Class<?> caller, String name) {
        boolean isBuiltIn = name.equals("zip") || name.equals("nio") || name.equals("jimage");
        if (isBuiltIn && caller != null && caller.getClassLoader0() == null) return null;
        throw noLibrary(name);
    }

    private static Error noLibrary(String name) {
        String lack = name.startsWith("awt") ? "GUIs" : "JNI";
        return new UnsatisfiedLinkError("cannot load " + name + ": freezevm has no " + lack);
    }
}
