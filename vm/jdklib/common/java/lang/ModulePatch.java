package java.lang;

import freezevm.internal.Memory;
import freezevm.internal.Original;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.util.Set;

/** Whatever needs more of java.base than its name boots the module system first. */
final class ModulePatch {
    @Original private String name;
    @Original private ClassLoader loader;
    @Original private boolean enableNativeAccess;

    ModulePatch(String name, ClassLoader loader) {
        this.name = name;
        this.loader = loader;
        enableNativeAccess = true;
    }

    void describe(ModuleDescriptor descriptor) {
        long offset = Memory.fieldOffset(Module.class, "descriptor");
        Memory.putReference(this, offset, descriptor, Memory.RELEASE);
    }

    private static void defineModule0(
        Module module, boolean isOpen, String version, String location, Object[] packages) {
        LazyModules.define(module, packages);
    }

    private boolean isBase() { return (Object) this == LazyModules.BASE; }

    private ModulePatch whole() {
        if (isBase()) LazyModules.boot();
        return this;
    }

    private boolean implIsExportedOrOpen(String packageName, Module other, boolean open) {
        // It exports all of its packages that start so.
        boolean isPublic = isBase() && packageName.startsWith("java.") && isInBase(packageName);
        if (isPublic && (!open || other == (Object) this)) return true;
        return whole().jdkIsExportedOrOpen(packageName, other, open);
    }

    private static native boolean isInBase(String packageName);

    public ModuleDescriptor getDescriptor() { return whole().jdkGetDescriptor(); }
    public ModuleLayer getLayer() { return whole().jdkGetLayer(); }
    public Set<String> getPackages() { return whole().jdkGetPackages(); }
    public boolean canRead(Module other) {
        return other == (Object) this || whole().jdkCanRead(other);
    }
    public boolean canUse(Class<?> service) { return whole().jdkCanUse(service); }
    public InputStream getResourceAsStream(String name) { return whole().jdkGetResource(name); }

    private void implAddExportsOrOpens(
        String packageName, Module other, boolean open, boolean tell) {
        whole().jdkAddExportsOrOpens(packageName, other, open, tell);
    }

    @Original("implIsExportedOrOpen")
    private native boolean jdkIsExportedOrOpen(String packageName, Module other, boolean open);
    @Original("implAddExportsOrOpens")
    private native void jdkAddExportsOrOpens(
        String packageName, Module other, boolean open, boolean tell);
    @Original("getDescriptor") private native ModuleDescriptor jdkGetDescriptor();
    @Original("getLayer") private native ModuleLayer jdkGetLayer();
    @Original("getPackages") private native Set<String> jdkGetPackages();
    @Original("canRead") private native boolean jdkCanRead(Module other);
    @Original("canUse") private native boolean jdkCanUse(Class<?> service);
    @Original("getResourceAsStream") private native InputStream jdkGetResource(String name);
}
