package java.lang;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.loader.BootLoader;
import jdk.internal.module.ModuleBootstrap;

/**
 * Knows each class's module, and boots the module system when something first depends on it, which
 * would otherwise double the time to start. Most code only compares modules, so java.base has its
 * Module from the start, and gets its descriptor later.
 */
final class LazyModules {
    static final Module BASE = (Module) (Object) new ModulePatch("java.base", null);

    // Asking for a class's module must not wait for a boot, which may need the asker's class.
    private static final Map<Place, Module> OF_PROGRAM = new ConcurrentHashMap<>();

    // The class is the lock for these.
    private static final Map<String, Module> OF_JDK = new HashMap<>(); // By name.
    private static boolean booting;

    private static volatile boolean booted;

    private record Place(ClassLoader loader, String packageName) {
        // A loader may have overridden both.
        public int hashCode() { return packageName.hashCode(); }
        public boolean equals(Object other) {
            return other instanceof Place that && loader == that.loader
                && packageName.equals(that.packageName);
        }
    }

    private LazyModules() {}

    /** The thread that is booting it returns at once. */
    static void boot() {
        if (booted) return;
        synchronized (LazyModules.class) {
            if (booting) return;
            booting = true;
            SystemPatch.bootLayer = ModuleBootstrap.boot();
            booted = true;
        }
    }

    static synchronized void define(Module module, Object[] packages) {
        if (module.getName().equals("java.base")) {
            ((ModulePatch) (Object) BASE).describe(module.getDescriptor());
        } else if (booting && !booted) {
            OF_JDK.put(module.getName(), module);
        } else {
            for (Object name : packages)
                OF_PROGRAM.put(new Place(module.getClassLoader(), (String) name), module);
        }
    }

    static Module of(Class<?> type) {
        while (type.isArray()) type = type.getComponentType();
        ClassLoader loader = ClassPatch.loaderOf(type);
        Module defined = definedByProgram(loader, type);
        if (defined != null) return defined;
        String name = moduleName(type);
        if (name == "java.base") return BASE; // It is interned.
        Module named = name == null ? null : ofJdk(name);
        if (named != null) return named;
        return loader == null ? BootLoader.getUnnamedModule() : loader.getUnnamedModule();
    }

    private static Module definedByProgram(ClassLoader loader, Class<?> type) {
        return OF_PROGRAM.isEmpty() ? null
                                    : OF_PROGRAM.get(new Place(loader, type.getPackageName()));
    }

    private static synchronized Module ofJdk(String name) {
        boot();
        return OF_JDK.get(name);
    }

    /** Null unless the class is the library's. */
    static native String moduleName(Class<?> type);
}
