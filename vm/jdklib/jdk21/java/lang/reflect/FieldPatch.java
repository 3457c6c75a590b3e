package java.lang.reflect;

import freezevm.internal.Original;
import jdk.internal.reflect.FieldAccessor;

final class FieldPatch extends AccessibleObjectPatch {
    @Original private native FieldAccessor getFieldAccessor();
    @Original private native FieldAccessor getOverrideFieldAccessor();

    private FieldAccessor slowAccessor(Object holder) {
        return override ? getOverrideFieldAccessor() : getFieldAccessor();
    }
}
