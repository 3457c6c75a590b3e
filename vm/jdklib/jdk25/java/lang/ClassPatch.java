package java.lang;

import freezevm.internal.Original;
import java.security.ProtectionDomain;

/** These read fields that HotSpot fills in. As natives, they are known to the JIT. */
final class ClassPatch {
    public native int getModifiers();
    public native boolean isInterface();
    public native boolean isArray();
    public native boolean isPrimitive();

    public ProtectionDomain getProtectionDomain() {
        ProtectionDomain own = getProtectionDomain0();
        return own != null ? own : domainOfLibrary();
    }

    @Original private native ProtectionDomain getProtectionDomain0();
    @Original("getProtectionDomain") private native ProtectionDomain domainOfLibrary();
}
