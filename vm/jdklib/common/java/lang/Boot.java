package java.lang;

import jdk.internal.loader.ClassLoaders;
import jdk.internal.misc.Unsafe;
import jdk.internal.misc.VM;
import jdk.internal.module.ModuleLoaderMap;

/**
 * Starts the JDK's library: its properties, standard streams and built-in class loaders. The module
 * system is left to {@link LazyModules}, and no thread is started until a program needs it.
 */
final class Boot {
    private static final int MAKING_SYSTEM_LOADER = 3;
    private static final int BOOTED = 4;

    static ThreadGroup mainGroup;

    private Boot() {}

    static void start() {
        // The VM makes instances of these two without initialising them.
        String.valueOf(true);
        Unsafe.getUnsafe().ensureClassInitialized(Class.class);

        mainGroup = ThreadGroupPatch.newMainGroup();
        Thread.currentThread(); // The JDK knows the first thread by how early it is made.
        // Others count on these two to have shared their secrets.
        Unsafe.getUnsafe().ensureClassInitialized(java.lang.ref.Reference.class);
        Unsafe.getUnsafe().ensureClassInitialized(java.lang.reflect.AccessibleObject.class);
        SystemPatch.startStreams();
        String manager = System.getProperty("java.security.manager", "allow");
        if (!manager.equals("allow") && !manager.equals("disallow")) throw SystemPatch.noManager();

        ClassLoader platform = ClassLoaders.platformClassLoader();
        for (String module : ModuleLoaderMap.bootModules()) setBuiltInLoader(module, null);
        for (String module : ModuleLoaderMap.platformModules()) setBuiltInLoader(module, platform);
        setBuiltInLoader("", ClassLoaders.appClassLoader());

        VM.initLevel(MAKING_SYSTEM_LOADER);
        Thread.currentThread().setContextClassLoader(ClassLoaderPatch.initSystemClassLoader());
        VM.initLevel(BOOTED);

        // The module system reads --add-opens and --add-exports from properties, which may change.
        if (System.getProperty("jdk.module.addopens.0") != null
            || System.getProperty("jdk.module.addexports.0") != null) {
            LazyModules.boot();
        }
    }

    /** The empty name stands for the class path and all other modules, and comes last. */
    private static native void setBuiltInLoader(String module, ClassLoader loader);
}
