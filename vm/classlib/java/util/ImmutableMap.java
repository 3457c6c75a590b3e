package java.util;

/** What `Map.of` returns. It iterates in the order of the arguments. */
@SuppressWarnings("unchecked")
final class ImmutableMap<K, V> extends Unmodifiable.MapView<K, V> {
    private ImmutableMap(Map<K, V> contents) { super(contents); }

    static <K, V> Map<K, V> ofPairs(Object... pairs) {
        Map<K, V> contents = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) addNew(contents, (K) pairs[i], (V) pairs[i + 1]);
        return new ImmutableMap<>(contents);
    }

    static <K, V> Map<K, V> ofEntries(Object[] entries) {
        Map<K, V> contents = new LinkedHashMap<>();
        for (Object element : entries) {
            Entry<K, V> entry = (Entry<K, V>) element;
            addNew(contents, entry.getKey(), entry.getValue());
        }
        return new ImmutableMap<>(contents);
    }

    private static <K, V> void addNew(Map<K, V> contents, K key, V value) {
        if (contents.put(Objects.requireNonNull(key), Objects.requireNonNull(value)) != null) {
            throw new IllegalArgumentException("duplicate key: " + key);
        }
    }

    public V get(Object key) { return super.get(Objects.requireNonNull(key)); }
    public boolean containsKey(Object key) { return get(key) != null; }
}
