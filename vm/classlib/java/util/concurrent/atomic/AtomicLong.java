package java.util.concurrent.atomic;

import freezevm.internal.Memory;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** A long with atomic updates. */
public class AtomicLong extends Number {
    private static final long VALUE = Memory.fieldOffset(AtomicLong.class, "value");

    private volatile long value;

    public AtomicLong() {}
    public AtomicLong(long initial) { value = initial; }

    public final long get() { return value; }
    public final void set(long desired) { value = desired; }
    public final long getPlain() { return Memory.getLong(this, VALUE, Memory.PLAIN); }
    public final long getOpaque() { return Memory.getLong(this, VALUE, Memory.OPAQUE); }
    public final long getAcquire() { return Memory.getLong(this, VALUE, Memory.ACQUIRE); }
    public final void setPlain(long desired) { Memory.putLong(this, VALUE, desired, Memory.PLAIN); }

    public final void setOpaque(long desired) {
        Memory.putLong(this, VALUE, desired, Memory.OPAQUE);
    }

    public final void setRelease(long desired) {
        Memory.putLong(this, VALUE, desired, Memory.RELEASE);
    }

    public final void lazySet(long desired) { setRelease(desired); }

    public final long getAndSet(long desired) {
        return Memory.getAndSetLong(this, VALUE, desired, Memory.VOLATILE);
    }

    public final long compareAndExchange(long expected, long desired) {
        return Memory.compareAndExchangeLong(this, VALUE, expected, desired, Memory.VOLATILE);
    }

    public final long compareAndExchangeAcquire(long expected, long desired) {
        return Memory.compareAndExchangeLong(this, VALUE, expected, desired, Memory.ACQUIRE);
    }

    public final long compareAndExchangeRelease(long expected, long desired) {
        return Memory.compareAndExchangeLong(this, VALUE, expected, desired, Memory.RELEASE);
    }

    public final boolean compareAndSet(long expected, long desired) {
        return compareAndExchange(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetVolatile(long expected, long desired) {
        return compareAndExchange(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetAcquire(long expected, long desired) {
        return compareAndExchangeAcquire(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetRelease(long expected, long desired) {
        return compareAndExchangeRelease(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetPlain(long expected, long desired) {
        return Memory.compareAndExchangeLong(this, VALUE, expected, desired, Memory.PLAIN)
            == expected;
    }

    public final boolean weakCompareAndSet(long expected, long desired) {
        return weakCompareAndSetPlain(expected, desired);
    }

    public final long getAndAdd(long delta) {
        return Memory.getAndAddLong(this, VALUE, delta, Memory.VOLATILE);
    }

    public final long addAndGet(long delta) { return getAndAdd(delta) + delta; }
    public final long getAndIncrement() { return getAndAdd(1); }
    public final long getAndDecrement() { return getAndAdd(-1); }
    public final long incrementAndGet() { return addAndGet(1); }
    public final long decrementAndGet() { return addAndGet(-1); }

    public final long getAndAccumulate(long operand, LongBinaryOperator combine) {
        return getAndUpdate(seen -> combine.applyAsLong(seen, operand));
    }

    public final long accumulateAndGet(long operand, LongBinaryOperator combine) {
        return updateAndGet(seen -> combine.applyAsLong(seen, operand));
    }

    public final long getAndUpdate(LongUnaryOperator change) {
        while (true) {
            long seen = get();
            if (compareAndSet(seen, change.applyAsLong(seen))) return seen;
        }
    }

    public final long updateAndGet(LongUnaryOperator change) {
        while (true) {
            long seen = get();
            long changed = change.applyAsLong(seen);
            if (compareAndSet(seen, changed)) return changed;
        }
    }

    public int intValue() { return (int) get(); }
    public long longValue() { return get(); }
    public float floatValue() { return get(); }
    public double doubleValue() { return get(); }
    public String toString() { return String.valueOf(get()); }
}
