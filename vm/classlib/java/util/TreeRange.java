package java.util;

import java.util.SearchTree.Node;

/** The part of a search tree between two optional bounds, in either direction, as a map. */
class TreeRange<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V> {
    private static final class Bound {
        final Object key;
        final boolean inclusive;

        Bound(Object key, boolean inclusive) {
            this.key = key;
            this.inclusive = inclusive;
        }
    }

    SearchTree<K, V> tree;

    private final Bound low; // In the tree's order, whichever way this map runs.
    private final Bound high;
    private final boolean ascending;

    TreeRange(Comparator<? super K> order) { this(new SearchTree<>(order), null, null, true); }

    private TreeRange(SearchTree<K, V> tree, Bound low, Bound high, boolean ascending) {
        this.tree = tree;
        this.low = low;
        this.high = high;
        this.ascending = ascending;
    }

    public Comparator<? super K> comparator() {
        return ascending ? tree.order : Collections.reverseOrder(tree.order);
    }

    public boolean isEmpty() { return isWhole() ? tree.size == 0 : end(false) == null; }
    public boolean containsKey(Object key) { return find(key) != null; }
    public V get(Object key) { return MapEntry.valueOf(find(key)); }
    public V remove(Object key) { return MapEntry.valueOf(take(find(key))); }

    public int size() {
        if (isWhole()) return tree.size;
        int count = 0;
        for (Node<K, V> node = end(false); node != null; node = within(node.neighbour(true)))
            count++;
        return count;
    }

    public V put(K key, V value) {
        if (!covers(key)) throw new IllegalArgumentException("key out of range");
        return tree.put(key, value);
    }

    public void clear() {
        if (isWhole()) tree.clear();
        while (!isEmpty()) tree.remove(end(false));
    }

    public K firstKey() { return AbstractQueue.present(end(!ascending)).key; }
    public K lastKey() { return AbstractQueue.present(end(ascending)).key; }
    public K lowerKey(K key) { return MapEntry.keyOf(nearest(key, !ascending, false)); }
    public K floorKey(K key) { return MapEntry.keyOf(nearest(key, !ascending, true)); }
    public K ceilingKey(K key) { return MapEntry.keyOf(nearest(key, ascending, true)); }
    public K higherKey(K key) { return MapEntry.keyOf(nearest(key, ascending, false)); }
    public Entry<K, V> firstEntry() { return snapshot(end(!ascending)); }
    public Entry<K, V> lastEntry() { return snapshot(end(ascending)); }
    public Entry<K, V> pollFirstEntry() { return snapshot(take(end(!ascending))); }
    public Entry<K, V> pollLastEntry() { return snapshot(take(end(ascending))); }
    public Entry<K, V> lowerEntry(K key) { return snapshot(nearest(key, !ascending, false)); }
    public Entry<K, V> floorEntry(K key) { return snapshot(nearest(key, !ascending, true)); }
    public Entry<K, V> ceilingEntry(K key) { return snapshot(nearest(key, ascending, true)); }
    public Entry<K, V> higherEntry(K key) { return snapshot(nearest(key, ascending, false)); }

    public Set<K> keySet() { return navigableKeySet(); }
    public NavigableSet<K> navigableKeySet() { return new TreeKeys<>(this, null); }
    public NavigableSet<K> descendingKeySet() { return descendingMap().navigableKeySet(); }

    public NavigableMap<K, V> descendingMap() {
        return new TreeRange<>(tree, low, high, !ascending);
    }

    public NavigableMap<K, V> headMap(K to, boolean inclusive) {
        return cut(ascending, to, inclusive, "toKey");
    }

    public NavigableMap<K, V> tailMap(K from, boolean inclusive) {
        return cut(!ascending, from, inclusive, "fromKey");
    }

    public SortedMap<K, V> headMap(K to) { return headMap(to, false); }
    public SortedMap<K, V> tailMap(K from) { return tailMap(from, true); }
    public SortedMap<K, V> subMap(K from, K to) { return subMap(from, true, to, false); }

    public NavigableMap<K, V> subMap(K from, boolean withFrom, K to, boolean withTo) {
        Bound first = bound(from, withFrom, "fromKey");
        Bound last = bound(to, withTo, "toKey");
        if (Orders.compare(comparator(), from, to) > 0)
            throw new IllegalArgumentException("fromKey > toKey");
        return new TreeRange<>(tree, ascending ? first : last, ascending ? last : first, ascending);
    }

    public Set<Entry<K, V>> entrySet() {
        return new MapViews.Entries<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() { return new Cursor(); }
        };
    }

    private boolean isWhole() { return low == null && high == null; }

    private boolean covers(Object key) {
        return !beyond(key, false, false) && !beyond(key, true, false);
    }

    private Node<K, V> within(Node<K, V> node) {
        return node != null && covers(node.key) ? node : null;
    }

    private Node<K, V> find(Object key) { return covers(key) ? tree.find(key) : null; }

    private Entry<K, V> snapshot(Node<K, V> node) {
        return node == null ? null : new SimpleImmutableEntry<>(node);
    }

    /**
     * Whether a key lies past the high bound if `up`, or else the low. `touching` forgives a tie.
     */
    private boolean beyond(Object key, boolean up, boolean touching) {
        Bound bound = up ? high : low;
        if (bound == null) return false;
        int side = tree.compare(key, bound.key);
        return side == 0 ? !bound.inclusive && !touching : side > 0 == up;
    }

    private Node<K, V> end(boolean up) {
        Bound bound = up ? high : low;
        return within(
            bound == null ? tree.extreme(up) : tree.nearest(bound.key, !up, bound.inclusive));
    }

    private Node<K, V> nearest(K key, boolean up, boolean inclusive) {
        return beyond(key, !up, false) ? end(!up) : within(tree.nearest(key, up, inclusive));
    }

    private Node<K, V> take(Node<K, V> node) {
        if (node != null) tree.remove(node);
        return node;
    }

    private Bound bound(K key, boolean inclusive, String role) {
        tree.compare(key, key); // Rejects a key that the order cannot take.
        if (beyond(key, false, !inclusive) || beyond(key, true, !inclusive)) {
            throw new IllegalArgumentException(role + " out of range");
        }
        return new Bound(key, inclusive);
    }

    private NavigableMap<K, V> cut(boolean up, K key, boolean inclusive, String role) {
        Bound bound = bound(key, inclusive, role);
        return new TreeRange<>(tree, up ? low : bound, up ? bound : high, ascending);
    }

    private final class Cursor implements Iterator<Entry<K, V>> {
        private Node<K, V> upcoming = end(!ascending);
        private Node<K, V> current;
        private int seenChanges = tree.changes;

        public boolean hasNext() { return upcoming != null; }

        public Entry<K, V> next() {
            if (tree.changes != seenChanges) throw new ConcurrentModificationException();
            current = AbstractQueue.present(upcoming);
            upcoming = within(current.neighbour(ascending));
            return current;
        }

        public void remove() {
            if (current == null) throw new IllegalStateException();
            if (tree.changes != seenChanges) throw new ConcurrentModificationException();
            tree.remove(current);
            current = null;
            seenChanges = tree.changes;
        }
    }
}
