package java.util;

/** An entry whose value can change: the base of the maps' nodes. */
class MapEntry<K, V> extends KeyedEntry<K, V> {
    V value;

    MapEntry(K key, V value) {
        super(key);
        this.value = value;
    }

    static <K> K keyOf(Map.Entry<K, ?> entry) { return entry == null ? null : entry.getKey(); }
    static <V> V valueOf(Map.Entry<?, V> entry) { return entry == null ? null : entry.getValue(); }

    public V getValue() { return value; }

    public V setValue(V newValue) {
        V old = value;
        value = newValue;
        return old;
    }
}
