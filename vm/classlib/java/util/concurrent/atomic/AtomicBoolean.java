package java.util.concurrent.atomic;

import freezevm.internal.Memory;
import java.io.Serializable;

/** A boolean with atomic updates. */
public class AtomicBoolean implements Serializable {
    private static final long VALUE = Memory.fieldOffset(AtomicBoolean.class, "value");

    private volatile int value;

    public AtomicBoolean() {}

    public AtomicBoolean(boolean initial) {
        if (initial) value = 1;
    }

    public final boolean get() { return value != 0; }
    public final void set(boolean desired) { value = bit(desired); }
    public final boolean getPlain() { return Memory.getInt(this, VALUE, Memory.PLAIN) != 0; }
    public final boolean getOpaque() { return Memory.getInt(this, VALUE, Memory.OPAQUE) != 0; }
    public final boolean getAcquire() { return Memory.getInt(this, VALUE, Memory.ACQUIRE) != 0; }

    public final void setPlain(boolean desired) {
        Memory.putInt(this, VALUE, bit(desired), Memory.PLAIN);
    }

    public final void setOpaque(boolean desired) {
        Memory.putInt(this, VALUE, bit(desired), Memory.OPAQUE);
    }

    public final void setRelease(boolean desired) {
        Memory.putInt(this, VALUE, bit(desired), Memory.RELEASE);
    }

    public final void lazySet(boolean desired) { setRelease(desired); }

    public final boolean getAndSet(boolean desired) {
        return Memory.getAndSetInt(this, VALUE, bit(desired), Memory.VOLATILE) != 0;
    }

    public final boolean compareAndExchange(boolean expected, boolean desired) {
        return Memory.compareAndExchangeInt(
                   this, VALUE, bit(expected), bit(desired), Memory.VOLATILE)
            != 0;
    }

    public final boolean compareAndExchangeAcquire(boolean expected, boolean desired) {
        return Memory.compareAndExchangeInt(
                   this, VALUE, bit(expected), bit(desired), Memory.ACQUIRE)
            != 0;
    }

    public final boolean compareAndExchangeRelease(boolean expected, boolean desired) {
        return Memory.compareAndExchangeInt(
                   this, VALUE, bit(expected), bit(desired), Memory.RELEASE)
            != 0;
    }

    public final boolean compareAndSet(boolean expected, boolean desired) {
        return compareAndExchange(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetVolatile(boolean expected, boolean desired) {
        return compareAndExchange(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetAcquire(boolean expected, boolean desired) {
        return compareAndExchangeAcquire(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetRelease(boolean expected, boolean desired) {
        return compareAndExchangeRelease(expected, desired) == expected;
    }

    public final boolean weakCompareAndSetPlain(boolean expected, boolean desired) {
        return Memory.compareAndExchangeInt(this, VALUE, bit(expected), bit(desired), Memory.PLAIN)
            == bit(expected);
    }

    public final boolean weakCompareAndSet(boolean expected, boolean desired) {
        return weakCompareAndSetPlain(expected, desired);
    }

    public String toString() { return String.valueOf(get()); }

    private static int bit(boolean flag) { return flag ? 1 : 0; }
}
