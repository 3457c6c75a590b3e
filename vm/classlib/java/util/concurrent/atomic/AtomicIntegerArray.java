package java.util.concurrent.atomic;

import freezevm.internal.Memory;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** An array of ints with atomic updates. */
public class AtomicIntegerArray implements Serializable {
    private final int[] values;

    public AtomicIntegerArray(int length) { values = new int[length]; }
    public AtomicIntegerArray(int[] initial) { values = initial.clone(); }

    public final int length() { return values.length; }

    public final int get(int i) { return Memory.getInt(values, offset(i), Memory.VOLATILE); }

    public final void set(int i, int desired) {
        Memory.putInt(values, offset(i), desired, Memory.VOLATILE);
    }

    public final int getPlain(int i) { return Memory.getInt(values, offset(i), Memory.PLAIN); }
    public final int getOpaque(int i) { return Memory.getInt(values, offset(i), Memory.OPAQUE); }
    public final int getAcquire(int i) { return Memory.getInt(values, offset(i), Memory.ACQUIRE); }

    public final void setPlain(int i, int desired) {
        Memory.putInt(values, offset(i), desired, Memory.PLAIN);
    }

    public final void setOpaque(int i, int desired) {
        Memory.putInt(values, offset(i), desired, Memory.OPAQUE);
    }

    public final void setRelease(int i, int desired) {
        Memory.putInt(values, offset(i), desired, Memory.RELEASE);
    }

    public final void lazySet(int i, int desired) { setRelease(i, desired); }

    public final int getAndSet(int i, int desired) {
        return Memory.getAndSetInt(values, offset(i), desired, Memory.VOLATILE);
    }

    public final int compareAndExchange(int i, int expected, int desired) {
        return Memory.compareAndExchangeInt(values, offset(i), expected, desired, Memory.VOLATILE);
    }

    public final int compareAndExchangeAcquire(int i, int expected, int desired) {
        return Memory.compareAndExchangeInt(values, offset(i), expected, desired, Memory.ACQUIRE);
    }

    public final int compareAndExchangeRelease(int i, int expected, int desired) {
        return Memory.compareAndExchangeInt(values, offset(i), expected, desired, Memory.RELEASE);
    }

    public final boolean compareAndSet(int i, int expected, int desired) {
        return compareAndExchange(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetVolatile(int i, int expected, int desired) {
        return compareAndExchange(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetAcquire(int i, int expected, int desired) {
        return compareAndExchangeAcquire(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetRelease(int i, int expected, int desired) {
        return compareAndExchangeRelease(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetPlain(int i, int expected, int desired) {
        return Memory.compareAndExchangeInt(values, offset(i), expected, desired, Memory.PLAIN)
            == expected;
    }

    public final boolean weakCompareAndSet(int i, int expected, int desired) {
        return weakCompareAndSetPlain(i, expected, desired);
    }

    public final int getAndAdd(int i, int delta) {
        return Memory.getAndAddInt(values, offset(i), delta, Memory.VOLATILE);
    }

    public final int addAndGet(int i, int delta) { return getAndAdd(i, delta) + delta; }
    public final int getAndIncrement(int i) { return getAndAdd(i, 1); }
    public final int getAndDecrement(int i) { return getAndAdd(i, -1); }
    public final int incrementAndGet(int i) { return addAndGet(i, 1); }
    public final int decrementAndGet(int i) { return addAndGet(i, -1); }

    public final int getAndAccumulate(int i, int operand, IntBinaryOperator combine) {
        return getAndUpdate(i, seen -> combine.applyAsInt(seen, operand));
    }

    public final int accumulateAndGet(int i, int operand, IntBinaryOperator combine) {
        return updateAndGet(i, seen -> combine.applyAsInt(seen, operand));
    }

    public final int getAndUpdate(int i, IntUnaryOperator change) {
        while (true) {
            int seen = get(i);
            if (compareAndSet(i, seen, change.applyAsInt(seen))) return seen;
        }
    }

    public final int updateAndGet(int i, IntUnaryOperator change) {
        while (true) {
            int seen = get(i);
            int changed = change.applyAsInt(seen);
            if (compareAndSet(i, seen, changed)) return changed;
        }
    }

    public String toString() {
        int[] snapshot = new int[values.length];
        Arrays.setAll(snapshot, this::get);
        return Arrays.toString(snapshot);
    }

    private long offset(int i) {
        if (i < 0 || i >= values.length) {
            throw new ArrayIndexOutOfBoundsException(
                "Index " + i + " out of bounds for length " + values.length);
        }
        return Memory.ARRAY_BASE + (long) i * Integer.BYTES;
    }
}
