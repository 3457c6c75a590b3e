package java.lang;

import freezevm.internal.Original;
import java.net.MalformedURLException;
import java.net.URL;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;

final class ClassPatch {
    private long handle; // The vm::Class.
    private ProtectionDomain domain;
    private Object[] signedBy;

    @Original private Module module;
    @Original private Object classData;
    @Original private String name;
    @Original private volatile Object[] enumConstants;

    @Original native ClassLoader getClassLoader0();

    private Class<?> self() { return (Class<?>) (Object) this; }

    static ClassLoader loaderOf(Class<?> type) {
        return ((ClassPatch) (Object) type).getClassLoader0();
    }

    Class<?> finish(ProtectionDomain domain, Object data) {
        this.domain = domain;
        classData = data;
        return self();
    }

    public Module getModule() {
        Module known = module;
        return known != null ? known : (module = LazyModules.of(self()));
    }

    private String initClassName() {
        String suffix = self().isHidden() ? "/0x" + Integer.toHexString(hashCode()) : "";
        return name = binaryName().concat(suffix).intern();
    }

    private native String binaryName();

    public Object[] getSigners() { return signedBy == null ? null : signedBy.clone(); }
    void setSigners(Object[] signers) { signedBy = signers; }

    /** The VM loads the class path's classes, so their origin is looked up only when asked for. */
    private ProtectionDomain getProtectionDomain0() throws MalformedURLException {
        ClassLoader loader = getClassLoader0();
        if (domain != null || loader == null) return domain;
        String file = self().getName().replace('.', '/') + ".class";
        URL found = loader.getResource(file);
        String place = found == null ? null : found.toString();
        if (place != null && place.startsWith("jar:")) {
            place = place.substring("jar:".length(), place.lastIndexOf("!/"));
        } else if (place != null) {
            for (String part : file.split("/")) place = place.substring(0, place.lastIndexOf('/'));
            place += "/";
        }
        CodeSource source =
            new CodeSource(place == null ? null : new URL(place), (CodeSigner[]) null);
        return domain = new ProtectionDomain(source, null, loader, null);
    }

    private Class<?>[] getNestMembers0() {
        Class<?> host = self().getNestHost();
        List<Class<?>> members = new ArrayList<>();
        for (Class<?> listed : ((ClassPatch) (Object) host).listedNestMembers()) {
            if (listed.getNestHost() == host) members.add(listed);
        }
        return members.toArray(new Class<?>[0]);
    }

    private native Class<?>[] listedNestMembers();

    /** Without reflection, which every EnumSet and EnumMap would otherwise pay for. */
    Object[] getEnumConstantsShared() {
        Object[] known = enumConstants;
        return known != null || !self().isEnum() ? known : (enumConstants = callValues());
    }

    private native Object[] callValues();
}
