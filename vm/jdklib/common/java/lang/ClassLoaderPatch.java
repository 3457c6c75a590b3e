package java.lang;

import freezevm.internal.Original;
import java.io.File;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import java.util.Set;
import java.util.stream.Stream;
import jdk.internal.loader.BuiltinClassLoaderPatch;
import jdk.internal.loader.ClassLoaders;
import jdk.internal.loader.NativeLibrary;
import jdk.internal.misc.Unsafe;

final class ClassLoaderPatch {
    private static final int HIDDEN = 2; // A flag of MethodHandles.Lookup.

    @Original static native ClassLoader initSystemClassLoader();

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

    // The VM loads the classes of the built-in loaders, so their packages are defined on demand.

    Package definePackage(Class<?> member) {
        boolean isOnClassPath = (Object) this == ClassLoaders.appClassLoader()
            && LazyModules.moduleName(member) == null;
        if (isOnClassPath && jdkGetDefinedPackage(member.getPackageName()) == null)
            ((BuiltinClassLoaderPatch) (Object) this).definePackageOfJar(member);
        return jdkDefinePackage(member);
    }

    public Package getDefinedPackage(String name) {
        Package known = jdkGetDefinedPackage(name);
        if (known != null || !((Object) this instanceof BuiltinClassLoaderPatch)) return known;
        for (Class<?> member : aClassOfEachPackage()) {
            if (member.getPackageName().equals(name)) return definePackage(member);
        }
        return null;
    }

    Stream<Package> packages() {
        if ((Object) this instanceof BuiltinClassLoaderPatch) {
            for (Class<?> member : aClassOfEachPackage()) definePackage(member);
        }
        return jdkPackages();
    }

    private native Class<?>[] aClassOfEachPackage();

    @Original("definePackage") private native Package jdkDefinePackage(Class<?> member);
    @Original("getDefinedPackage") private native Package jdkGetDefinedPackage(String name);
    @Original("packages") private native Stream<Package> jdkPackages();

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

    /** The JDK does not expect these to be missing. Each of their natives is bound or refused. */
    static NativeLibrary loadLibrary(Class<?> caller, String name) {
        Set<String> builtIn =
            Set.of("awt", "extnet", "jimage", "management", "management_ext", "net", "nio", "zip");
        boolean isOfJdk = caller != null && LazyModules.moduleName(caller) != null;
        if (isOfJdk && builtIn.contains(name)) return null;
        throw noLibrary(name);
    }

    private static Error noLibrary(String name) {
        return new UnsatisfiedLinkError("cannot load " + name + ": freezevm has no JNI");
    }
}
