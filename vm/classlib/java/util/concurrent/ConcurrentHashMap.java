package java.util.concurrent;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A hash map behind one monitor. Iterators walk a snapshot, so they never fail. */
public class ConcurrentHashMap<K, V>
    extends AbstractMap<K, V> implements ConcurrentMap<K, V>, Serializable {
    /** The keys of a map. If it has a filler value, keys can be added. */
    public static class KeySetView<K, V> extends AbstractSet<K> {
        private final ConcurrentHashMap<K, V> map;
        private final V filler;

        KeySetView(ConcurrentHashMap<K, V> map, V filler) {
            this.map = map;
            this.filler = filler;
        }

        public int size() { return map.size(); }
        public boolean contains(Object key) { return map.containsKey(key); }

        public boolean add(K key) {
            return filler == null ? super.add(key) : map.putIfAbsent(key, filler) == null;
        }
        public boolean remove(Object key) { return map.remove(key) != null; }

        public Iterator<K> iterator() {
            synchronized (map.table) { return new Snapshot<>(map.table.keySet(), map::remove); }
        }
    }

    private final HashMap<K, V> table;

    public ConcurrentHashMap() { table = new HashMap<>(); }

    public ConcurrentHashMap(int expectedSize) {
        table = new HashMap<>((int) (expectedSize / 0.75) + 1);
    }

    public ConcurrentHashMap(int expectedSize, float load) { this(expectedSize); }
    public ConcurrentHashMap(int expectedSize, float load, int threads) { this(expectedSize); }

    public ConcurrentHashMap(Map<? extends K, ? extends V> other) {
        this();
        putAll(other);
    }

    public static <K> KeySetView<K, Boolean> newKeySet() {
        return new KeySetView<>(new ConcurrentHashMap<>(), true);
    }

    public KeySetView<K, V> keySet() { return new KeySetView<>(this, null); }
    public long mappingCount() { return size(); }
    public boolean containsKey(Object key) { return get(key) != null; }

    public V getOrDefault(Object key, V fallback) {
        V value = get(key);
        return value == null ? fallback : value;
    }

    public int size() {
        synchronized (table) { return table.size(); }
    }

    public void clear() {
        synchronized (table) { table.clear(); }
    }

    public V get(Object key) {
        synchronized (table) { return table.get(nonNull(key)); }
    }

    public V put(K key, V value) {
        synchronized (table) { return table.put(nonNull(key), nonNull(value)); }
    }

    public V putIfAbsent(K key, V value) {
        synchronized (table) { return table.putIfAbsent(nonNull(key), nonNull(value)); }
    }

    public V remove(Object key) {
        synchronized (table) { return table.remove(nonNull(key)); }
    }

    public boolean remove(Object key, Object value) {
        synchronized (table) { return table.remove(nonNull(key), value); }
    }

    public V replace(K key, V value) {
        synchronized (table) { return table.replace(nonNull(key), nonNull(value)); }
    }

    public boolean replace(K key, V expected, V value) {
        synchronized (table) {
            return table.replace(nonNull(key), nonNull(expected), nonNull(value));
        }
    }

    // The functions below run with the monitor held, and may themselves use other keys.

    public V computeIfAbsent(K key, Function<? super K, ? extends V> create) {
        synchronized (table) { return super.computeIfAbsent(key, create); }
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        synchronized (table) { return super.computeIfPresent(key, change); }
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        synchronized (table) { return super.compute(key, change); }
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> combine) {
        synchronized (table) { return super.merge(key, value, combine); }
    }

    public Set<Entry<K, V>> entrySet() {
        return new AbstractSet<>() {
            public int size() { return ConcurrentHashMap.this.size(); }

            public Iterator<Entry<K, V>> iterator() {
                List<Entry<K, V>> entries = new ArrayList<>();
                synchronized (table) {
                    table.forEach((key, value) -> entries.add(new WritingThrough(key, value)));
                }
                return new Snapshot<>(
                    entries, entry -> ConcurrentHashMap.this.remove(entry.getKey()));
            }
        };
    }

    private static <T> T nonNull(T value) { return Objects.requireNonNull(value); }

    private final class WritingThrough extends SimpleEntry<K, V> {
        WritingThrough(K key, V value) { super(key, value); }

        public V setValue(V value) {
            put(getKey(), value);
            return super.setValue(value);
        }
    }
}
