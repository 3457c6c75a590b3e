package java.util;

import freezevm.internal.Original;

/** The JDK's own providers are known only once the module system has booted. */
final class ServiceLoaderPatch {
    private Iterator<?> newLookupIterator() {
        ModuleLayer.boot();
        return jdkLookupIterator();
    }

    @Original("newLookupIterator") private native Iterator<?> jdkLookupIterator();
}
