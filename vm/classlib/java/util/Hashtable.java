package java.util;

import java.io.Serializable;

/** A map that refuses nulls and whose operations are synchronized. */
public class Hashtable<K, V> extends Synchronized.MapView<K, V> implements Serializable {
    private static final class Table<K, V> extends HashMap<K, V> {
        int hashOf(Object key) { return key.hashCode(); }
    }

    private boolean hashing; // A table that holds itself counts as 0 within its own hash.

    public Hashtable() { super(new Table<>()); }
    public Hashtable(int capacity) { this(); }

    public Hashtable(Map<? extends K, ? extends V> other) {
        this();
        putAll(other);
    }

    public V put(K key, V value) { return super.put(key, Objects.requireNonNull(value)); }
    public boolean contains(Object value) { return containsValue(value); }
    public Enumeration<K> keys() { return Collections.enumeration(keySet()); }
    public Enumeration<V> elements() { return Collections.enumeration(values()); }

    public synchronized int hashCode() {
        if (hashing) return 0;
        hashing = true;
        try {
            return super.hashCode();
        } finally {
            hashing = false;
        }
    }

    public synchronized String toString() { return AbstractMap.describe(this); }
}
