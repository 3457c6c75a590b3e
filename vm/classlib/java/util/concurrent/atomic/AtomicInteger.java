package java.util.concurrent.atomic;

import freezevm.internal.Memory;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** An int with atomic updates. */
public class AtomicInteger extends Number {
    private static final long VALUE = Memory.fieldOffset(AtomicInteger.class, "value");

    private volatile int value;

    public AtomicInteger() {}
    public AtomicInteger(int initial) { value = initial; }

    public final int get() { return value; }
    public final void set(int desired) { value = desired; }
    public final int getPlain() { return Memory.getInt(this, VALUE, Memory.PLAIN); }
    public final int getOpaque() { return Memory.getInt(this, VALUE, Memory.OPAQUE); }
    public final int getAcquire() { return Memory.getInt(this, VALUE, Memory.ACQUIRE); }
    public final void setPlain(int desired) { Memory.putInt(this, VALUE, desired, Memory.PLAIN); }
    public final void setOpaque(int desired) { Memory.putInt(this, VALUE, desired, Memory.OPAQUE); }

    public final void setRelease(int desired) {
        Memory.putInt(this, VALUE, desired, Memory.RELEASE);
    }

    public final void lazySet(int desired) { setRelease(desired); }

    public final int getAndSet(int desired) {
        return Memory.getAndSetInt(this, VALUE, desired, Memory.VOLATILE);
    }

    public final int compareAndExchange(int expected, int desired) {
        return Memory.compareAndExchangeInt(this, VALUE, expected, desired, Memory.VOLATILE);
    }

    public final int compareAndExchangeAcquire(int expected, int desired) {
        return Memory.compareAndExchangeInt(this, VALUE, expected, desired, Memory.ACQUIRE);
    }

    public final int compareAndExchangeRelease(int expected, int desired) {
        return Memory.compareAndExchangeInt(this, VALUE, expected, desired, Memory.RELEASE);
    }

    public final boolean compareAndSet(int expected, int desired) {
        return compareAndExchange(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetVolatile(int expected, int desired) {
        return compareAndExchange(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetAcquire(int expected, int desired) {
        return compareAndExchangeAcquire(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetRelease(int expected, int desired) {
        return compareAndExchangeRelease(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetPlain(int expected, int desired) {
        return Memory.compareAndExchangeInt(this, VALUE, expected, desired, Memory.PLAIN)
            == expected;
    }

    public final boolean weakCompareAndSet(int expected, int desired) {
        return weakCompareAndSetPlain(expected, desired);
    }

    public final int getAndAdd(int delta) {
        return Memory.getAndAddInt(this, VALUE, delta, Memory.VOLATILE);
    }

    public final int addAndGet(int delta) { return getAndAdd(delta) + delta; }
    public final int getAndIncrement() { return getAndAdd(1); }
    public final int getAndDecrement() { return getAndAdd(-1); }
    public final int incrementAndGet() { return addAndGet(1); }
    public final int decrementAndGet() { return addAndGet(-1); }

    public final int getAndAccumulate(int operand, IntBinaryOperator combine) {
        return getAndUpdate(seen -> combine.applyAsInt(seen, operand));
    }

    public final int accumulateAndGet(int operand, IntBinaryOperator combine) {
        return updateAndGet(seen -> combine.applyAsInt(seen, operand));
    }

    public final int getAndUpdate(IntUnaryOperator change) {
        while (true) {
            int seen = get();
            if (compareAndSet(seen, change.applyAsInt(seen))) return seen;
        }
    }

    public final int updateAndGet(IntUnaryOperator change) {
        while (true) {
            int seen = get();
            int changed = change.applyAsInt(seen);
            if (compareAndSet(seen, changed)) return changed;
        }
    }

    public int intValue() { return get(); }
    public long longValue() { return get(); }
    public float floatValue() { return get(); }
    public double doubleValue() { return get(); }
    public String toString() { return String.valueOf(get()); }
}
