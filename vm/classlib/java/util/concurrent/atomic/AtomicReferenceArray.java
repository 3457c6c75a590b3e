package java.util.concurrent.atomic;

import freezevm.internal.Memory;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** An array of references with atomic updates. */
@SuppressWarnings("unchecked")
public class AtomicReferenceArray<V> implements Serializable {
    private final Object[] values;

    public AtomicReferenceArray(int length) { values = new Object[length]; }

    public AtomicReferenceArray(V[] initial) {
        values = Arrays.copyOf(initial, initial.length, Object[].class);
    }

    public final int length() { return values.length; }

    public final V get(int i) {
        return (V) Memory.getReference(values, offset(i), Memory.VOLATILE);
    }

    public final void set(int i, V desired) {
        Memory.putReference(values, offset(i), desired, Memory.VOLATILE);
    }

    public final V getPlain(int i) {
        return (V) Memory.getReference(values, offset(i), Memory.PLAIN);
    }

    public final V getOpaque(int i) {
        return (V) Memory.getReference(values, offset(i), Memory.OPAQUE);
    }

    public final V getAcquire(int i) {
        return (V) Memory.getReference(values, offset(i), Memory.ACQUIRE);
    }

    public final void setPlain(int i, V desired) {
        Memory.putReference(values, offset(i), desired, Memory.PLAIN);
    }

    public final void setOpaque(int i, V desired) {
        Memory.putReference(values, offset(i), desired, Memory.OPAQUE);
    }

    public final void setRelease(int i, V desired) {
        Memory.putReference(values, offset(i), desired, Memory.RELEASE);
    }

    public final void lazySet(int i, V desired) { setRelease(i, desired); }

    public final V getAndSet(int i, V desired) {
        return (V) Memory.getAndSetReference(values, offset(i), desired, Memory.VOLATILE);
    }

    public final V compareAndExchange(int i, V expected, V desired) {
        return (V) Memory.compareAndExchangeReference(
            values, offset(i), expected, desired, Memory.VOLATILE);
    }

    public final V compareAndExchangeAcquire(int i, V expected, V desired) {
        return (V) Memory.compareAndExchangeReference(
            values, offset(i), expected, desired, Memory.ACQUIRE);
    }

    public final V compareAndExchangeRelease(int i, V expected, V desired) {
        return (V) Memory.compareAndExchangeReference(
            values, offset(i), expected, desired, Memory.RELEASE);
    }

    public final boolean compareAndSet(int i, V expected, V desired) {
        return compareAndExchange(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetVolatile(int i, V expected, V desired) {
        return compareAndExchange(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetAcquire(int i, V expected, V desired) {
        return compareAndExchangeAcquire(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetRelease(int i, V expected, V desired) {
        return compareAndExchangeRelease(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetPlain(int i, V expected, V desired) {
        return Memory.compareAndExchangeReference(
                   values, offset(i), expected, desired, Memory.PLAIN)
            == expected;
    }

    public final boolean weakCompareAndSet(int i, V expected, V desired) {
        return weakCompareAndSetPlain(i, expected, desired);
    }

    public final V getAndAccumulate(int i, V operand, BinaryOperator<V> combine) {
        return getAndUpdate(i, seen -> combine.apply(seen, operand));
    }

    public final V accumulateAndGet(int i, V operand, BinaryOperator<V> combine) {
        return updateAndGet(i, seen -> combine.apply(seen, operand));
    }

    public final V getAndUpdate(int i, UnaryOperator<V> change) {
        while (true) {
            V seen = get(i);
            if (compareAndSet(i, seen, change.apply(seen))) return seen;
        }
    }

    public final V updateAndGet(int i, UnaryOperator<V> change) {
        while (true) {
            V seen = get(i);
            V changed = change.apply(seen);
            if (compareAndSet(i, seen, changed)) return changed;
        }
    }

    public String toString() {
        Object[] snapshot = new Object[values.length];
        Arrays.setAll(snapshot, this::get);
        return Arrays.toString(snapshot);
    }

    private long offset(int i) {
        if (i < 0 || i >= values.length) {
            throw new ArrayIndexOutOfBoundsException(
                "Index " + i + " out of bounds for length " + values.length);
        }
        return Memory.ARRAY_BASE + (long) i * Memory.REFERENCE_SIZE;
    }
}
