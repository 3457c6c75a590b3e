package java.lang.reflect;

import freezevm.Freeze;
import freezevm.internal.Memory;
import freezevm.internal.Original;
import jdk.internal.misc.Unsafe;
import jdk.internal.reflect.FieldAccessor;
import jdk.internal.reflect.Reflection;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Accesses a field straight at its offset, so that on a constant Field the JIT and the checker see
 * the plain access. A freeze follows each write of a final (JLS 17.5.3). Widening conversions and
 * all errors are left to the JDK's accessors.
 */
final class FieldPatch extends AccessibleObjectPatch {
    @Original private Class<?> clazz;
    @Original private Class<?> type;
    @Original private int slot; // The offset, or a static field's address.
    @Original private int modifiers;
    @Original private boolean trustedFinal;

    @Original private native void checkAccess(Class<?> caller, Object holder);
    private native FieldAccessor slowAccessor(Object holder); // Each JDK's patch has it.

    @ForceInline
    private boolean is(int modifier) {
        return (modifiers & modifier) != 0;
    }

    @ForceInline
    private Object base(Object holder) {
        return is(Modifier.STATIC) ? null : holder;
    }

    @ForceInline
    private int order() {
        return is(Modifier.VOLATILE) ? Memory.VOLATILE : Memory.PLAIN;
    }

    @ForceInline
    private boolean canRead(Object holder) {
        if (!is(Modifier.STATIC)) return clazz.isInstance(holder);
        Unsafe.getUnsafe().ensureClassInitialized(clazz);
        return true;
    }

    @ForceInline
    private boolean canWrite(Object holder) {
        return (!is(Modifier.FINAL) || override && !trustedFinal) && canRead(holder);
    }

    @ForceInline
    private void written(Object holder) {
        if (is(Modifier.FINAL)) Freeze.freeze(holder);
    }

    @ForceInline
    private boolean holdsReference() {
        return type != boolean.class && type != byte.class && type != char.class
            && type != short.class && type != int.class && type != long.class && type != float.class
            && type != double.class;
    }

    @ForceInline
    public Object get(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (!canRead(holder)) return slowAccessor(holder).get(holder);
        Object base = base(holder);
        if (type == boolean.class) return Memory.getBoolean(base, slot, order());
        if (type == byte.class) return Memory.getByte(base, slot, order());
        if (type == char.class) return Memory.getChar(base, slot, order());
        if (type == short.class) return Memory.getShort(base, slot, order());
        if (type == int.class) return Memory.getInt(base, slot, order());
        if (type == long.class) return Memory.getLong(base, slot, order());
        if (type == float.class) return Memory.getFloat(base, slot, order());
        if (type == double.class) return Memory.getDouble(base, slot, order());
        return Memory.getReference(base, slot, order());
    }

    @ForceInline
    public void set(Object holder, Object value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (!canWrite(holder) || !putExactly(base(holder), value))
            slowAccessor(holder).set(holder, value);
        written(holder);
    }

    /** False if the value is not of the field's type, or of its box. */
    @ForceInline
    private boolean putExactly(Object base, Object value) {
        if (type == boolean.class && value instanceof Boolean box) {
            Memory.putBoolean(base, slot, box, order());
        } else if (type == byte.class && value instanceof Byte box) {
            Memory.putByte(base, slot, box, order());
        } else if (type == char.class&& value instanceof Character box) {
            Memory.putChar(base, slot, box, order());
        } else if (type == short.class&& value instanceof Short box) {
            Memory.putShort(base, slot, box, order());
        } else if (type == int.class&& value instanceof Integer box) {
            Memory.putInt(base, slot, box, order());
        } else if (type == long.class&& value instanceof Long box) {
            Memory.putLong(base, slot, box, order());
        } else if (type == float.class&& value instanceof Float box) {
            Memory.putFloat(base, slot, box, order());
        } else if (type == double.class&& value instanceof Double box) {
            Memory.putDouble(base, slot, box, order());
        } else if (value == null ? holdsReference() : type.isInstance(value)) {
            Memory.putReference(base, slot, value, order());
        } else {
            return false;
        }
        return true;
    }

    @ForceInline
    public boolean getBoolean(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type != boolean.class || !canRead(holder))
            return slowAccessor(holder).getBoolean(holder);
        return Memory.getBoolean(base(holder), slot, order());
    }

    @ForceInline
    public void setBoolean(Object holder, boolean value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type == boolean.class && canWrite(holder)) {
            Memory.putBoolean(base(holder), slot, value, order());
        } else {
            slowAccessor(holder).setBoolean(holder, value);
        }
        written(holder);
    }

    @ForceInline
    public byte getByte(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type != byte.class || !canRead(holder)) return slowAccessor(holder).getByte(holder);
        return Memory.getByte(base(holder), slot, order());
    }

    @ForceInline
    public void setByte(Object holder, byte value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type == byte.class && canWrite(holder)) {
            Memory.putByte(base(holder), slot, value, order());
        } else {
            slowAccessor(holder).setByte(holder, value);
        }
        written(holder);
    }

    @ForceInline
    public char getChar(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type != char.class || !canRead(holder)) return slowAccessor(holder).getChar(holder);
        return Memory.getChar(base(holder), slot, order());
    }

    @ForceInline
    public void setChar(Object holder, char value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type == char.class&& canWrite(holder)) {
            Memory.putChar(base(holder), slot, value, order());
        } else {
            slowAccessor(holder).setChar(holder, value);
        }
        written(holder);
    }

    @ForceInline
    public short getShort(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type != short.class || !canRead(holder)) return slowAccessor(holder).getShort(holder);
        return Memory.getShort(base(holder), slot, order());
    }

    @ForceInline
    public void setShort(Object holder, short value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type == short.class&& canWrite(holder)) {
            Memory.putShort(base(holder), slot, value, order());
        } else {
            slowAccessor(holder).setShort(holder, value);
        }
        written(holder);
    }

    @ForceInline
    public int getInt(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type != int.class || !canRead(holder)) return slowAccessor(holder).getInt(holder);
        return Memory.getInt(base(holder), slot, order());
    }

    @ForceInline
    public void setInt(Object holder, int value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type == int.class&& canWrite(holder)) {
            Memory.putInt(base(holder), slot, value, order());
        } else {
            slowAccessor(holder).setInt(holder, value);
        }
        written(holder);
    }

    @ForceInline
    public long getLong(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type != long.class || !canRead(holder)) return slowAccessor(holder).getLong(holder);
        return Memory.getLong(base(holder), slot, order());
    }

    @ForceInline
    public void setLong(Object holder, long value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type == long.class&& canWrite(holder)) {
            Memory.putLong(base(holder), slot, value, order());
        } else {
            slowAccessor(holder).setLong(holder, value);
        }
        written(holder);
    }

    @ForceInline
    public float getFloat(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type != float.class || !canRead(holder)) return slowAccessor(holder).getFloat(holder);
        return Memory.getFloat(base(holder), slot, order());
    }

    @ForceInline
    public void setFloat(Object holder, float value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type == float.class&& canWrite(holder)) {
            Memory.putFloat(base(holder), slot, value, order());
        } else {
            slowAccessor(holder).setFloat(holder, value);
        }
        written(holder);
    }

    @ForceInline
    public double getDouble(Object holder) {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type != double.class || !canRead(holder)) return slowAccessor(holder).getDouble(holder);
        return Memory.getDouble(base(holder), slot, order());
    }

    @ForceInline
    public void setDouble(Object holder, double value) throws IllegalAccessException {
        if (!override) checkAccess(Reflection.getCallerClass(), holder);
        if (type == double.class&& canWrite(holder)) {
            Memory.putDouble(base(holder), slot, value, order());
        } else {
            slowAccessor(holder).setDouble(holder, value);
        }
        written(holder);
    }
}
