package java.lang;

import java.io.Serializable;
import java.lang.constant.Constable;

/** A type at run time. The VM makes these, and runs no constructor. */
public final class Class<T> implements Serializable, Constable {
    private static final int INTERFACE = 0x200;
    private static final int SYNTHETIC = 0x1000;
    private static final int ANNOTATION = 0x2000;

    private final long handle; // The vm::Class.
    private String name;
    private volatile T[] enumConstants;

    private Class(long handle) { this.handle = handle; }

    /** The primitive type with this descriptor. */
    static native <T> Class<T> primitive(char descriptor);

    public static Class<?> forName(String name) throws ClassNotFoundException {
        Class<?> found = name.indexOf('/') < 0 ? loadAndInitialize(name.replace('.', '/')) : null;
        if (found == null) throw new ClassNotFoundException(name);
        return found;
    }

    private static native Class<?> loadAndInitialize(String internalName);

    // Names.

    public String getName() {
        String known = name;
        return known != null ? known : (name = binaryName());
    }

    private native String binaryName();
    public native String getSimpleName();
    public native String descriptorString();
    public String getTypeName() {
        return isArray() ? getComponentType().getTypeName() + "[]" : getName();
    }
    public String toString() {
        return (isInterface() ? "interface " : isPrimitive() ? "" : "class ") + getName();
    }

    public String getCanonicalName() {
        if (isArray()) return extend(getComponentType().getCanonicalName(), "[]");
        if (isMemberClass())
            return extend(getDeclaringClass().getCanonicalName(), "." + getSimpleName());
        return isHidden() || getEnclosingClass() != null ? null : getName();
    }

    private static String extend(String nameOrNull, String suffix) {
        return nameOrNull == null ? null : nameOrNull + suffix;
    }

    public String getPackageName() {
        if (isArray()) return getComponentType().getPackageName();
        return isPrimitive() ? "java.lang"
                             : getName().substring(0, Math.max(getName().lastIndexOf('.'), 0));
    }

    // What kind of type it is.

    public native int getModifiers();
    public native boolean isPrimitive();
    public native boolean isHidden();
    public native boolean desiredAssertionStatus();
    public boolean isArray() { return getComponentType() != null; }
    public boolean isInterface() { return (getModifiers() & INTERFACE) != 0; }
    public boolean isAnnotation() { return (getModifiers() & ANNOTATION) != 0; }
    public boolean isSynthetic() { return (getModifiers() & SYNTHETIC) != 0; }
    public boolean isEnum() { return getSuperclass() == Enum.class; }
    public boolean isRecord() { return getSuperclass() == Record.class; }
    public boolean isSealed() { return getPermittedSubclasses() != null; }
    public boolean isMemberClass() { return getDeclaringClass() != null; }
    public boolean isAnonymousClass() { return getSimpleName().isEmpty(); }
    public boolean isLocalClass() {
        return getEnclosingClass() != null && !isMemberClass() && !isAnonymousClass();
    }

    // Related types.

    public native Class<? super T> getSuperclass();
    public native Class<?>[] getInterfaces();
    public native Class<?>[] getPermittedSubclasses();
    public native Class<?> getDeclaringClass();
    public native Class<?> getEnclosingClass();
    public native Class<?> getNestHost();
    public native Class<?> getComponentType();
    public native Class<?> arrayType();
    public Class<?> componentType() { return getComponentType(); }
    public boolean isNestmateOf(Class<?> other) { return getNestHost() == other.getNestHost(); }

    // Subtyping.

    public native boolean isInstance(Object object);
    public native boolean isAssignableFrom(Class<?> other);

    @SuppressWarnings("unchecked")
    public T cast(Object object) {
        if (object != null && !isInstance(object)) throw cannotCast(object);
        return (T) object;
    }

    private RuntimeException cannotCast(Object object) {
        return new ClassCastException(
            "Cannot cast " + object.getClass().getName() + " to " + getName());
    }

    @SuppressWarnings("unchecked")
    public <U> Class<? extends U> asSubclass(Class<U> parent) {
        if (!parent.isAssignableFrom(this)) throw new ClassCastException(toString());
        return (Class<? extends U>) this;
    }

    // Enums.

    public T[] getEnumConstants() {
        T[] constants = sharedEnumConstants();
        return constants == null ? null : constants.clone();
    }

    T[] sharedEnumConstants() {
        if (enumConstants == null && isEnum()) enumConstants = callValues();
        return enumConstants;
    }

    private native T[] callValues();
}
