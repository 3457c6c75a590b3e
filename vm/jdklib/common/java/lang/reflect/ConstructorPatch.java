package java.lang.reflect;

import freezevm.internal.Original;
import jdk.internal.reflect.ConstructorAccessor;

public final class ConstructorPatch {
    @Original private Class<?> clazz;
    @Original private Class<?>[] parameterTypes;
    @Original private Class<?>[] exceptionTypes;
    @Original private int modifiers;
    @Original private int slot;
    @Original private String signature;
    @Original private byte[] annotations;
    @Original private byte[] parameterAnnotations;
    @Original private ConstructorAccessor constructorAccessor;

    @Original
    ConstructorPatch(Class<?> owner, Class<?>[] parameters, Class<?>[] exceptions, int modifiers,
        int slot, String signature, byte[] annotations, byte[] parameterAnnotations) {}

    /** Unlike the JDK's copies, it does not share its accessor with this one. */
    public Constructor<?> copyWith(ConstructorAccessor accessor) {
        ConstructorPatch copy = new ConstructorPatch(clazz, parameterTypes, exceptionTypes,
            modifiers, slot, signature, annotations, parameterAnnotations);
        copy.constructorAccessor = accessor;
        return (Constructor<?>) (Object) copy;
    }
}
