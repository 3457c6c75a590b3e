package java.lang.invoke;

import freezevm.internal.Memory;
import java.util.List;

/**
 * A field or the elements of an array, to be accessed in a chosen mode. Each call of an access
 * method is linked to an adapter (vm/callsites/var_handle.cpp), which uses the private members
 * here. The JIT folds the fields of a constant handle, and so all but the access itself.
 */
public final class VarHandle {
    private static final int NEVER = -1;

    private final Class<?> holder; // The class of the receiver, or of the array.
    private final Class<?> type;
    private final long offset; // The address, for a static field.
    private final int coordinates; // None for a static field, one for another, two for an array.
    private final int shape; // The coordinates and the kind of the type, in one number.
    private final int writableShape; // The same, or NEVER for a final field.
    private final int unboxings; // A bit for each primitive kind that the type may convert to.

    VarHandle(Class<?> holder, Class<?> type, long offset, int coordinates, boolean writable) {
        this.holder = holder;
        this.type = type;
        this.offset = offset;
        this.coordinates = coordinates;
        shape = shapeOf(coordinates, type);
        writableShape = writable ? shape : NEVER;
        unboxings = unboxingsOf(type);
    }

    private static native int shapeOf(int coordinates, Class<?> type);
    private static native int unboxingsOf(Class<?> type);

    public static native void fullFence();
    public static native void acquireFence();
    public static native void releaseFence();
    public static native void loadLoadFence();
    public static native void storeStoreFence();

    public final native Object get(Object... arguments);
    public final native Object getVolatile(Object... arguments);
    public final native Object getAcquire(Object... arguments);
    public final native Object getOpaque(Object... arguments);

    public final native void set(Object... arguments);
    public final native void setVolatile(Object... arguments);
    public final native void setRelease(Object... arguments);
    public final native void setOpaque(Object... arguments);

    public final native boolean compareAndSet(Object... arguments);
    public final native boolean weakCompareAndSet(Object... arguments);
    public final native boolean weakCompareAndSetPlain(Object... arguments);
    public final native boolean weakCompareAndSetAcquire(Object... arguments);
    public final native boolean weakCompareAndSetRelease(Object... arguments);

    public final native Object compareAndExchange(Object... arguments);
    public final native Object compareAndExchangeAcquire(Object... arguments);
    public final native Object compareAndExchangeRelease(Object... arguments);
    public final native Object getAndSet(Object... arguments);
    public final native Object getAndSetAcquire(Object... arguments);
    public final native Object getAndSetRelease(Object... arguments);
    public final native Object getAndAdd(Object... arguments);
    public final native Object getAndAddAcquire(Object... arguments);
    public final native Object getAndAddRelease(Object... arguments);
    public final native Object getAndBitwiseOr(Object... arguments);
    public final native Object getAndBitwiseOrAcquire(Object... arguments);
    public final native Object getAndBitwiseOrRelease(Object... arguments);
    public final native Object getAndBitwiseAnd(Object... arguments);
    public final native Object getAndBitwiseAndAcquire(Object... arguments);
    public final native Object getAndBitwiseAndRelease(Object... arguments);
    public final native Object getAndBitwiseXor(Object... arguments);
    public final native Object getAndBitwiseXorAcquire(Object... arguments);
    public final native Object getAndBitwiseXorRelease(Object... arguments);

    public Class<?> varType() { return type; }
    public String toString() {
        return "VarHandle[varType=" + type.getName() + ", coord=" + coordinateTypes() + "]";
    }

    public List<Class<?>> coordinateTypes() {
        return coordinates == 0 ? List.of()
            : coordinates == 1  ? List.of(holder)
                                : List.of(holder, int.class);
    }

    // The checks of an adapter.

    private void checkHolder(Object base) {
        if (!holder.isInstance(base)) throw badHolder(base);
    }

    private RuntimeException badHolder(Object base) {
        holder.cast(base);
        return new NullPointerException();
    }

    private static long elementOffset(int length, int index, int elementSize) {
        if (index < 0 || index >= length) throw badIndex(index, length);
        return Memory.ARRAY_BASE + (long) index * elementSize;
    }

    private static RuntimeException badIndex(int index, int length) {
        return new ArrayIndexOutOfBoundsException(
            "Index " + index + " out of bounds for length " + length);
    }

    /** The array may be of a subtype of the handle's. */
    private void checkStore(Object array, Object value) {
        if (array.getClass() != holder && value != null
            && !array.getClass().getComponentType().isInstance(value)) {
            throw new ArrayStoreException(value.getClass().getName());
        }
    }

    /**
     * Explains why an adapter has no case for this handle. `kinds` has a bit for each kind that
     * the mode supports, and `signature` is the mode's, with T for the handle's type.
     */
    private RuntimeException refusal(boolean writes, int kinds, String signature, String callSite) {
        if (writes && writableShape == NEVER || (kinds & 1 << shapeOf(0, type)) == 0)
            return new UnsupportedOperationException();
        StringBuilder wanted = new StringBuilder("(VarHandle");
        for (Class<?> coordinate : coordinateTypes())
            wanted.append(',').append(coordinate.getSimpleName());
        wanted.append(signature.replace("T", type.getSimpleName()));
        return new WrongMethodTypeException(
            "cannot convert MethodHandle" + wanted + " to " + callSite);
    }
}
