package java.util;

/** An entry's key, and its equality, hash and text as Map.Entry defines them. */
abstract class KeyedEntry<K, V> implements Map.Entry<K, V> {
    final K key;

    KeyedEntry(K key) { this.key = key; }

    public K getKey() { return key; }
    public V setValue(V value) { throw new UnsupportedOperationException(); }
    public int hashCode() { return Objects.hashCode(key) ^ Objects.hashCode(getValue()); }
    public String toString() { return key + "=" + getValue(); }

    public boolean equals(Object other) {
        return other instanceof Map.Entry < ?, ? > that && Objects.equals(key, that.getKey())
            && Objects.equals(getValue(), that.getValue());
    }
}
