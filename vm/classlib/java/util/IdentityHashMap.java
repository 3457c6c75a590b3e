package java.util;

import java.io.Serializable;

/** A map that compares keys with `==`. */
@SuppressWarnings("unchecked")
public class IdentityHashMap<K, V> extends AbstractMap<K, V> implements Cloneable, Serializable {
    private static final class Table<K, V> extends HashMap<K, V> {
        int hashOf(Object key) { return System.identityHashCode(key); }
        boolean sameKey(Object key, Object stored) { return false; }
    }

    private HashMap<K, V> table = new Table<>();

    public IdentityHashMap() {}

    public IdentityHashMap(int expectedSize) {
        if (expectedSize < 0) {
            throw new IllegalArgumentException("expectedMaxSize is negative: " + expectedSize);
        }
    }

    public IdentityHashMap(Map<? extends K, ? extends V> other) { table.putAll(other); }

    public int size() { return table.size(); }
    public boolean containsKey(Object key) { return table.containsKey(key); }
    public V get(Object key) { return table.get(key); }
    public V put(K key, V value) { return table.put(key, value); }
    public V remove(Object key) { return table.remove(key); }
    public Set<Entry<K, V>> entrySet() { return table.entrySet(); }

    public boolean containsValue(Object wanted) {
        for (V value : values()) {
            if (value == wanted) return true;
        }
        return false;
    }

    public Object clone() {
        IdentityHashMap<K, V> copy = (IdentityHashMap<K, V>) shallowCopy();
        copy.table = (HashMap<K, V>) table.clone();
        return copy;
    }
}
