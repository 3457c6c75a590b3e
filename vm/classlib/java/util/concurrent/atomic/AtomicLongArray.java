package java.util.concurrent.atomic;

import freezevm.internal.Memory;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** An array of longs with atomic updates. */
public class AtomicLongArray implements Serializable {
    private final long[] values;

    public AtomicLongArray(int length) { values = new long[length]; }
    public AtomicLongArray(long[] initial) { values = initial.clone(); }

    public final int length() { return values.length; }

    public final long get(int i) { return Memory.getLong(values, offset(i), Memory.VOLATILE); }

    public final void set(int i, long desired) {
        Memory.putLong(values, offset(i), desired, Memory.VOLATILE);
    }

    public final long getPlain(int i) { return Memory.getLong(values, offset(i), Memory.PLAIN); }
    public final long getOpaque(int i) { return Memory.getLong(values, offset(i), Memory.OPAQUE); }

    public final long getAcquire(int i) {
        return Memory.getLong(values, offset(i), Memory.ACQUIRE);
    }

    public final void setPlain(int i, long desired) {
        Memory.putLong(values, offset(i), desired, Memory.PLAIN);
    }

    public final void setOpaque(int i, long desired) {
        Memory.putLong(values, offset(i), desired, Memory.OPAQUE);
    }

    public final void setRelease(int i, long desired) {
        Memory.putLong(values, offset(i), desired, Memory.RELEASE);
    }

    public final void lazySet(int i, long desired) { setRelease(i, desired); }

    public final long getAndSet(int i, long desired) {
        return Memory.getAndSetLong(values, offset(i), desired, Memory.VOLATILE);
    }

    public final long compareAndExchange(int i, long expected, long desired) {
        return Memory.compareAndExchangeLong(values, offset(i), expected, desired, Memory.VOLATILE);
    }

    public final long compareAndExchangeAcquire(int i, long expected, long desired) {
        return Memory.compareAndExchangeLong(values, offset(i), expected, desired, Memory.ACQUIRE);
    }

    public final long compareAndExchangeRelease(int i, long expected, long desired) {
        return Memory.compareAndExchangeLong(values, offset(i), expected, desired, Memory.RELEASE);
    }

    public final boolean compareAndSet(int i, long expected, long desired) {
        return compareAndExchange(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetVolatile(int i, long expected, long desired) {
        return compareAndExchange(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetAcquire(int i, long expected, long desired) {
        return compareAndExchangeAcquire(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetRelease(int i, long expected, long desired) {
        return compareAndExchangeRelease(i, expected, desired) == expected;
    }

    public final boolean weakCompareAndSetPlain(int i, long expected, long desired) {
        return Memory.compareAndExchangeLong(values, offset(i), expected, desired, Memory.PLAIN)
            == expected;
    }

    public final boolean weakCompareAndSet(int i, long expected, long desired) {
        return weakCompareAndSetPlain(i, expected, desired);
    }

    public final long getAndAdd(int i, long delta) {
        return Memory.getAndAddLong(values, offset(i), delta, Memory.VOLATILE);
    }

    public final long addAndGet(int i, long delta) { return getAndAdd(i, delta) + delta; }
    public final long getAndIncrement(int i) { return getAndAdd(i, 1); }
    public final long getAndDecrement(int i) { return getAndAdd(i, -1); }
    public final long incrementAndGet(int i) { return addAndGet(i, 1); }
    public final long decrementAndGet(int i) { return addAndGet(i, -1); }

    public final long getAndAccumulate(int i, long operand, LongBinaryOperator combine) {
        return getAndUpdate(i, seen -> combine.applyAsLong(seen, operand));
    }

    public final long accumulateAndGet(int i, long operand, LongBinaryOperator combine) {
        return updateAndGet(i, seen -> combine.applyAsLong(seen, operand));
    }

    public final long getAndUpdate(int i, LongUnaryOperator change) {
        while (true) {
            long seen = get(i);
            if (compareAndSet(i, seen, change.applyAsLong(seen))) return seen;
        }
    }

    public final long updateAndGet(int i, LongUnaryOperator change) {
        while (true) {
            long seen = get(i);
            long changed = change.applyAsLong(seen);
            if (compareAndSet(i, seen, changed)) return changed;
        }
    }

    public String toString() {
        long[] snapshot = new long[values.length];
        Arrays.setAll(snapshot, this::get);
        return Arrays.toString(snapshot);
    }

    private long offset(int i) {
        if (i < 0 || i >= values.length) {
            throw new ArrayIndexOutOfBoundsException(
                "Index " + i + " out of bounds for length " + values.length);
        }
        return Memory.ARRAY_BASE + (long) i * Long.BYTES;
    }
}
