package java.util.concurrent.atomic;

/** A reference and an int that change together. */
public class AtomicStampedReference<V> {
    private static final class Stamped<V> {
        final V reference;
        final int stamp;

        Stamped(V reference, int stamp) {
            this.reference = reference;
            this.stamp = stamp;
        }
    }

    private final AtomicReference<Stamped<V>> current;

    public AtomicStampedReference(V reference, int stamp) {
        current = new AtomicReference<>(new Stamped<>(reference, stamp));
    }

    public V getReference() { return current.get().reference; }
    public int getStamp() { return current.get().stamp; }
    public void set(V reference, int stamp) { current.set(new Stamped<>(reference, stamp)); }

    public V get(int[] stampHolder) {
        Stamped<V> seen = current.get();
        stampHolder[0] = seen.stamp;
        return seen.reference;
    }

    public boolean compareAndSet(V expected, V desired, int expectedStamp, int desiredStamp) {
        while (true) {
            Stamped<V> seen = current.get();
            if (seen.reference != expected || seen.stamp != expectedStamp) return false;
            if (current.compareAndSet(seen, new Stamped<>(desired, desiredStamp))) return true;
        }
    }
}
