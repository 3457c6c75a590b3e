package java.lang.reflect;

import freezevm.internal.Original;
import jdk.internal.reflect.FieldAccessor;

final class FieldPatch {
    @Original private native FieldAccessor getFieldAccessor(Object holder);

    private FieldAccessor slowAccessor(Object holder) { return getFieldAccessor(holder); }
}
