package java.lang.invoke;

import java.util.Objects;

/** Finds the variables that VarHandles stand for. */
public class MethodHandles {
    private MethodHandles() {}

    public static Lookup lookup() { return new Lookup(callerOfLookup()); }
    public static Lookup publicLookup() { return new Lookup(Object.class); }

    private static native Class<?> callerOfLookup();

    public static Lookup privateLookupIn(Class<?> target, Lookup caller)
        throws IllegalAccessException {
        Objects.requireNonNull(caller);
        if (target.isPrimitive())
            throw new IllegalArgumentException(target + " is a primitive class");
        if (target.isArray()) throw new IllegalArgumentException(target + " is an array class");
        if (isInLibrary(target) && !isInLibrary(caller.from)) {
            throw new IllegalAccessException(
                "module java.base does not open " + target.getPackageName() + " to unnamed module");
        }
        return new Lookup(target);
    }

    private static native boolean isInLibrary(Class<?> type);

    public static VarHandle arrayElementVarHandle(Class<?> arrayClass) {
        if (!arrayClass.isArray())
            throw new IllegalArgumentException("not an array: " + arrayClass);
        return new VarHandle(arrayClass, arrayClass.getComponentType(), 0, 2, true);
    }

    /** The right to access what one class may. */
    public static final class Lookup {
        private static final int PUBLIC = 0x1;
        private static final int PRIVATE = 0x2;
        private static final int PROTECTED = 0x4;
        private static final int STATIC = 0x8;
        private static final int FINAL = 0x10;

        private final Class<?> from;

        private Lookup(Class<?> from) { this.from = from; }

        public Class<?> lookupClass() { return from; }
        public String toString() { return from.getName(); }

        /** Moving keeps private access only within a nest. */
        public Lookup in(Class<?> other) {
            return other.isNestmateOf(from) ? new Lookup(other) : publicLookup();
        }

        public VarHandle findVarHandle(Class<?> holder, String name, Class<?> type)
            throws NoSuchFieldException, IllegalAccessException {
            return find(holder, name, type, false);
        }

        public VarHandle findStaticVarHandle(Class<?> holder, String name, Class<?> type)
            throws NoSuchFieldException, IllegalAccessException {
            return find(holder, name, type, true);
        }

        private VarHandle find(Class<?> holder, String name, Class<?> type, boolean isStatic)
            throws NoSuchFieldException, IllegalAccessException {
            String described = holder.getName() + "." + name + "/" + type.getName()
                + (isStatic ? "/getStatic" : "/getField");
            long field = findField(holder, name, type);
            if (field == 0) throw new NoSuchFieldException("no such field: " + described);
            int modifiers = modifiersOf(field);
            if (((modifiers & STATIC) != 0) != isStatic)
                throw new IllegalAccessException("no such field: " + described);
            if (!mayAccess(ownerOf(field), modifiers)) {
                String reason = (modifiers & PRIVATE) != 0 ? "private"
                    : (modifiers & PROTECTED) != 0         ? "protected"
                                                           : "private to package";
                throw new IllegalAccessException(
                    "member is " + reason + ": " + described + ", from " + from);
            }
            return new VarHandle(
                holder, type, locate(field), isStatic ? 0 : 1, (modifiers & FINAL) == 0);
        }

        private boolean mayAccess(Class<?> owner, int modifiers) {
            if ((modifiers & PUBLIC) != 0) return true;
            if (from == Object.class) return false;
            if ((modifiers & PRIVATE) != 0) return owner.isNestmateOf(from);
            return owner.getPackageName().equals(from.getPackageName())
                || (modifiers & PROTECTED) != 0 && owner.isAssignableFrom(from);
        }

        // A field is the address of its vm::Field, or zero if there is none.

        private static native long findField(Class<?> holder, String name, Class<?> type);
        private static native int modifiersOf(long field);
        private static native Class<?> ownerOf(long field);

        /** The field's offset. For a static field, this initialises its class. */
        private static native long locate(long field);
    }
}
