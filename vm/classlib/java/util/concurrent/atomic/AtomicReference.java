package java.util.concurrent.atomic;

import freezevm.internal.Memory;
import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** A reference with atomic updates. */
@SuppressWarnings("unchecked")
public class AtomicReference<V> implements Serializable {
    private static final long VALUE = Memory.fieldOffset(AtomicReference.class, "value");

    private volatile V value;

    public AtomicReference() {}
    public AtomicReference(V initial) { value = initial; }

    public final V get() { return value; }
    public final void set(V desired) { value = desired; }
    public final V getPlain() { return (V) Memory.getReference(this, VALUE, Memory.PLAIN); }
    public final V getOpaque() { return (V) Memory.getReference(this, VALUE, Memory.OPAQUE); }
    public final V getAcquire() { return (V) Memory.getReference(this, VALUE, Memory.ACQUIRE); }

    public final void setPlain(V desired) {
        Memory.putReference(this, VALUE, desired, Memory.PLAIN);
    }

    public final void setOpaque(V desired) {
        Memory.putReference(this, VALUE, desired, Memory.OPAQUE);
    }

    public final void setRelease(V desired) {
        Memory.putReference(this, VALUE, desired, Memory.RELEASE);
    }

    public final void lazySet(V desired) { setRelease(desired); }

    public final V getAndSet(V desired) {
        return (V) Memory.getAndSetReference(this, VALUE, desired, Memory.VOLATILE);
    }

    public final V compareAndExchange(V expected, V desired) {
        return (V) Memory.compareAndExchangeReference(
            this, VALUE, expected, desired, Memory.VOLATILE);
    }

    public final V compareAndExchangeAcquire(V expected, V desired) {
        return (V) Memory.compareAndExchangeReference(
            this, VALUE, expected, desired, Memory.ACQUIRE);
    }

    public final V compareAndExchangeRelease(V expected, V desired) {
        return (V) Memory.compareAndExchangeReference(
            this, VALUE, expected, desired, Memory.RELEASE);
    }

    public final boolean compareAndSet(V expected, V desired) {
        return compareAndExchange(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetVolatile(V expected, V desired) {
        return compareAndExchange(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetAcquire(V expected, V desired) {
        return compareAndExchangeAcquire(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetRelease(V expected, V desired) {
        return compareAndExchangeRelease(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetPlain(V expected, V desired) {
        return Memory.compareAndExchangeReference(this, VALUE, expected, desired, Memory.PLAIN)
            == expected;
    }

    public final boolean weakCompareAndSet(V expected, V desired) {
        return weakCompareAndSetPlain(expected, desired);
    }

    public final V getAndAccumulate(V operand, BinaryOperator<V> combine) {
        return getAndUpdate(seen -> combine.apply(seen, operand));
    }

    public final V accumulateAndGet(V operand, BinaryOperator<V> combine) {
        return updateAndGet(seen -> combine.apply(seen, operand));
    }

    public final V getAndUpdate(UnaryOperator<V> change) {
        while (true) {
            V seen = get();
            if (compareAndSet(seen, change.apply(seen))) return seen;
        }
    }

    public final V updateAndGet(UnaryOperator<V> change) {
        while (true) {
            V seen = get();
            V changed = change.apply(seen);
            if (compareAndSet(seen, changed)) return changed;
        }
    }

    public String toString() { return String.valueOf(get()); }
}
