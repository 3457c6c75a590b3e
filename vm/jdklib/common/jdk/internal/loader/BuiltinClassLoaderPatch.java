package jdk.internal.loader;

import freezevm.internal.Original;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.Enumeration;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

public final class BuiltinClassLoaderPatch {
    /** With the details of its manifest. It does nothing for a class that is in no jar. */
    public void definePackageOfJar(Class<?> member) {
        CodeSource source = member.getProtectionDomain().getCodeSource();
        URL place = source == null ? null : source.getLocation();
        if (place == null || place.getPath().endsWith("/")) return;
        try (JarFile jar = new JarFile(new File(place.toURI()))) {
            if (jar.getManifest() != null)
                definePackage(member.getPackageName(), jar.getManifest(), place);
        } catch (IOException | URISyntaxException | IllegalArgumentException e) {
            // The jar has gone, or another thread has defined the package.
        }
    }

    @Original private native Package definePackage(String name, Manifest manifest, URL place);

    /** The resources of modules are known only once the module system has booted. */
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
