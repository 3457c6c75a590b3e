package java.util;

import java.io.Serializable;

/** Everything a map can do given only its set of entries. */
public abstract class AbstractMap<K, V> implements Map<K, V> {
    /** A free-standing entry whose value can change. */

    public static class SimpleEntry<K, V> extends MapEntry<K, V> implements Serializable {
        public SimpleEntry(K key, V value) { super(key, value); }

        public SimpleEntry(Entry<? extends K, ? extends V> entry) {
            super(entry.getKey(), entry.getValue());
        }
    }

    /** A free-standing entry that refuses changes. */

    public static class SimpleImmutableEntry<K, V>
        extends KeyedEntry<K, V> implements Serializable {
        private final V value;

        public SimpleImmutableEntry(K key, V value) {
            super(key);
            this.value = value;
        }

        public SimpleImmutableEntry(Entry<? extends K, ? extends V> entry) {
            this(entry.getKey(), entry.getValue());
        }

        public V getValue() { return value; }
    }

    protected AbstractMap() {}

    public abstract Set<Entry<K, V>> entrySet();

    public int size() { return entrySet().size(); }
    public boolean isEmpty() { return size() == 0; }

    public boolean containsKey(Object key) {
        return advanceToKey(entrySet().iterator(), key) != null;
    }

    public boolean containsValue(Object value) {
        return AbstractCollection.advancePast(new MapViews.Values<>(this).iterator(), value);
    }

    public V get(Object key) { return MapEntry.valueOf(advanceToKey(entrySet().iterator(), key)); }
    public V put(K key, V value) { throw new UnsupportedOperationException(); }
    public void clear() { entrySet().clear(); }
    public Set<K> keySet() { return new MapViews.Keys<>(this); }
    public Collection<V> values() { return new MapViews.Values<>(this); }

    public V remove(Object key) {
        Iterator<Entry<K, V>> cursor = entrySet().iterator();
        Entry<K, V> entry = advanceToKey(cursor, key);
        if (entry == null) return null;
        V value = entry.getValue();
        cursor.remove();
        return value;
    }

    public void putAll(Map<? extends K, ? extends V> other) {
        for (Entry<? extends K, ? extends V> entry : other.entrySet()) {
            put(entry.getKey(), entry.getValue());
        }
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof Map<?, ?> that) || that.size() != size()) return false;
        try {
            for (Entry<K, V> entry : entrySet()) {
                if (!MapViews.holds(that, entry)) return false;
            }
            return true;
        } catch (ClassCastException | NullPointerException foreignKey) {
            return false;
        }
    }

    public int hashCode() {
        int hash = 0;
        for (Entry<K, V> entry : entrySet()) hash += entry.hashCode();
        return hash;
    }

    public String toString() { return describe(this); }

    static String describe(Map<?, ?> map) {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (Entry<?, ?> entry : map.entrySet()) {
            text.add(describe(map, entry.getKey()) + "=" + describe(map, entry.getValue()));
        }
        return text.toString();
    }

    protected Object clone() throws CloneNotSupportedException { return super.clone(); }

    /** A field-for-field copy of one of the library's cloneable maps. */
    final Object shallowCopy() {
        try {
            return super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    private static String describe(Map<?, ?> map, Object part) {
        return part == map ? "(this Map)" : String.valueOf(part);
    }

    private Entry<K, V> advanceToKey(Iterator<Entry<K, V>> cursor, Object key) {
        while (cursor.hasNext()) {
            Entry<K, V> entry = cursor.next();
            if (Objects.equals(key, entry.getKey())) return entry;
        }
        return null;
    }
}
