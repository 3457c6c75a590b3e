package java.util;

import java.io.Serializable;

/** A map in an array indexed by the ordinals of its keys. */
@SuppressWarnings("unchecked")
public class EnumMap<K extends Enum<K>, V>
    extends AbstractMap<K, V> implements Cloneable, Serializable {
    private final Class<K> keyType;
    private MapEntry<K, V>[] entries;
    private int size;

    public EnumMap(Class<K> keyType) {
        this.keyType = keyType;
        this.entries = (MapEntry<K, V>[]) new MapEntry < ?, ? > [keyType.getEnumConstants().length];
    }

    public EnumMap(EnumMap<K, ? extends V> other) { this((Map<K, ? extends V>) other);
    }

    public EnumMap(Map<K, ? extends V> other) {
        this(keyTypeOf(other));
        putAll(other);
    }

    public int size() { return size; }
    public boolean containsKey(Object key) { return find(key) != null; }
    public V get(Object key) { return MapEntry.valueOf(find(key)); }

    public V put(K key, V value) {
        MapEntry<K, V> entry = entries[keyType.cast(key).ordinal()];
        if (entry != null) return entry.setValue(value);
        entries[key.ordinal()] = new MapEntry<>(key, value);
        size++;
        return null;
    }

    public V remove(Object key) {
        MapEntry<K, V> entry = find(key);
        if (entry == null) return null;
        entries[entry.key.ordinal()] = null;
        size--;
        return entry.value;
    }

    public void clear() {
        Arrays.fill(entries, null);
        size = 0;
    }

    public EnumMap<K, V> clone() {
        EnumMap<K, V> copy = (EnumMap<K, V>) shallowCopy();
        copy.entries = entries.clone();
        copy.clear();
        copy.putAll(this);
        return copy;
    }

    public Set<Entry<K, V>> entrySet() {
        return new MapViews.Entries<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() { return new Cursor(); }
        };
    }

    private static <K extends Enum<K>> Class<K> keyTypeOf(Map<K, ?> map) {
        if (map instanceof EnumMap) return ((EnumMap<K, ?>) map).keyType;
        if (map.isEmpty()) throw new IllegalArgumentException("Specified map is empty");
        return map.keySet().iterator().next().getDeclaringClass();
    }

    private MapEntry<K, V> find(Object key) {
        return keyType.isInstance(key) ? entries[((K) key).ordinal()] : null;
    }

    private final class Cursor implements Iterator<Entry<K, V>> {
        private int upcoming;
        private K current;

        public boolean hasNext() {
            while (upcoming < entries.length && entries[upcoming] == null) upcoming++;
            return upcoming < entries.length;
        }

        public Entry<K, V> next() {
            if (!hasNext()) throw new NoSuchElementException();
            current = entries[upcoming].key;
            return entries[upcoming++];
        }

        public void remove() {
            if (current == null) throw new IllegalStateException();
            EnumMap.this.remove(current);
            current = null;
        }
    }
}
