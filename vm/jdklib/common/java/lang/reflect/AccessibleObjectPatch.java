package java.lang.reflect;

import freezevm.internal.Original;

class AccessibleObjectPatch {
    @Original boolean override;
}
