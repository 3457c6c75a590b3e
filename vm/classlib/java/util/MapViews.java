package java.util;

/** The keys, values and entries of any map, as live collections. */
final class MapViews {
    private MapViews() {}

    static boolean holds(Map<?, ?> map, Map.Entry<?, ?> entry) {
        Object value = map.get(entry.getKey());
        return Objects.equals(entry.getValue(), value)
            && (value != null || map.containsKey(entry.getKey()));
    }

    static class Keys<K, V> extends AbstractSet<K> {
        private final Map<K, V> map;

        Keys(Map<K, V> map) { this.map = map; }

        public int size() { return map.size(); }
        public boolean contains(Object key) { return map.containsKey(key); }
        public void clear() { map.clear(); }

        public boolean remove(Object key) {
            if (!map.containsKey(key)) return false;
            map.remove(key);
            return true;
        }

        public Iterator<K> iterator() {
            return new Projection<K, V, K>(map) {
                public K next() { return entries.next().getKey(); }
            };
        }
    }

    static final class Values<K, V> extends AbstractCollection<V> {
        private final Map<K, V> map;

        Values(Map<K, V> map) { this.map = map; }

        public int size() { return map.size(); }
        public boolean contains(Object value) { return map.containsValue(value); }
        public void clear() { map.clear(); }

        public Iterator<V> iterator() {
            return new Projection<K, V, V>(map) {
                public V next() { return entries.next().getValue(); }
            };
        }
    }

    /** The map supplies the iterator, and must not define `size` or `clear` by its entries. */
    abstract static class Entries<K, V> extends AbstractSet<Map.Entry<K, V>> {
        private final Map<K, V> map;

        Entries(Map<K, V> map) { this.map = map; }

        public int size() { return map.size(); }
        public void clear() { map.clear(); }

        public boolean contains(Object other) {
            return other instanceof Map.Entry < ?, ? > entry && holds(map, entry);
        }

        public boolean remove(Object other) {
            return other instanceof Map.Entry < ?,
                ? > entry && map.remove(entry.getKey(), entry.getValue());
        }
    }

    private abstract static class Projection<K, V, E> implements Iterator<E> {
        final Iterator<Map.Entry<K, V>> entries;

        Projection(Map<K, V> map) { entries = map.entrySet().iterator(); }

        public boolean hasNext() { return entries.hasNext(); }
        public void remove() { entries.remove(); }
    }
}
