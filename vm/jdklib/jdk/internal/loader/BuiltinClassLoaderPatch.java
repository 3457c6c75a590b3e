package jdk.internal.loader;

import freezevm.internal.Original;
import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;

/** The resources of modules are known only once the module system has booted. */
final class BuiltinClassLoaderPatch {
    private BuiltinClassLoaderPatch whole() {
        ModuleLayer.boot();
        return this;
    }

    public URL findResource(String name) { return whole().jdkFind(name); }
    public URL findResource(String module, String name) { return whole().jdkFind(module, name); }
    public Enumeration<URL> findResources(String name) { return whole().jdkFindAll(name); }
    public InputStream findResourceAsStream(String module, String name) {
        return whole().jdkOpen(module, name);
    }

    @Original("findResource") private native URL jdkFind(String name);
    @Original("findResource") private native URL jdkFind(String module, String name);
    @Original("findResources") private native Enumeration<URL> jdkFindAll(String name);
    @Original("findResourceAsStream")
    private native InputStream jdkOpen(String module, String name);

    /** The VM has looked there already. */
    private Class<?> findClassOnClassPathOrNull(String name) { return null; }
}
