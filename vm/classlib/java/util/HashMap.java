package java.util;

import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A table of chains. Programs print their maps, so when the table grows and where a key joins its
 * chain are chosen to give the order of iteration that `java` gives.
 */
@SuppressWarnings("unchecked")
public class HashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Cloneable, Serializable {
    static class Node<K, V> extends MapEntry<K, V> {
        final int hash;
        Node<K, V> next;

        Node(int hash, K key, V value) {
            super(key, value);
            this.hash = hash;
        }
    }

    static final int DEFAULT_CAPACITY = 16;
    static final float DEFAULT_LOAD = 0.75f;
    private static final int MAX_CAPACITY = 1 << 30;
    // A table smaller than SMALL_TABLE also grows when one chain gets long.
    private static final int SMALL_TABLE = 64;
    private static final int LONG_CHAIN = 8;

    private final float load;

    private Node<K, V>[] table; // Null until the first insertion.
    private int limit; // The most keys that the table should hold; before that, its capacity or 0.
    private int size;
    int changes;

    public HashMap() { load = DEFAULT_LOAD; }
    public HashMap(int capacity) { this(capacity, DEFAULT_LOAD); }

    public HashMap(int capacity, float load) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
        }
        if (!(load > 0)) throw new IllegalArgumentException("Illegal load factor: " + load);
        this.load = load;
        this.limit = roundUp(capacity);
    }

    public HashMap(Map<? extends K, ? extends V> other) {
        this();
        storeAll(other, false);
    }

    public int size() { return size; }
    public boolean isEmpty() { return size == 0; }
    public boolean containsKey(Object key) { return find(hash(key), key) != null; }
    public V get(Object key) { return read(key, null); }
    public V getOrDefault(Object key, V fallback) { return read(key, fallback); }
    public V put(K key, V value) { return store(key, value, true, true); }
    public V putIfAbsent(K key, V value) { return store(key, value, false, true); }
    public void putAll(Map<? extends K, ? extends V> other) { storeAll(other, true); }
    public V remove(Object key) { return MapEntry.valueOf(delete(key)); }

    public Set<K> keySet() {
        return new MapViews.Keys<K, V>(this) {
            public boolean remove(Object key) { return delete(key) != null; }
            public Iterator<K> iterator() { return keyCursor(); }
        };
    }

    public Set<Entry<K, V>> entrySet() {
        return new MapViews.Entries<K, V>(this) {
            /** Unlike `get`, this does not count as an access. */
            public boolean contains(Object other) {
                return other instanceof Entry < ?,
                    ? > entry && entry.equals(find(hash(entry.getKey()), entry.getKey()));
            }

            public Iterator<Entry<K, V>> iterator() {
                return new Cursor<>() {
                    public Entry<K, V> next() { return advance(); }
                };
            }
        };
    }

    public void clear() {
        if (size > 0) Arrays.fill(table, null);
        size = 0;
        changes++;
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> create) {
        Objects.requireNonNull(create);
        int hash = hash(key);
        Node<K, V> node = findForUpdate(hash, key);
        if (node != null && node.value != null) {
            accessed(node);
            return node.value;
        }
        int seenChanges = changes;
        V value = create.apply(key);
        checkUnchangedSince(seenChanges);
        return value == null ? null : update(node, hash, key, value);
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        Node<K, V> node = find(hash(key), key);
        if (node == null || node.value == null) return null;
        int seenChanges = changes;
        V value = change.apply(key, node.value);
        checkUnchangedSince(seenChanges);
        return update(node, node.hash, key, value);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        int hash = hash(key);
        Node<K, V> node = findForUpdate(hash, key);
        int seenChanges = changes;
        V value = change.apply(key, node == null ? null : node.value);
        checkUnchangedSince(seenChanges);
        return update(node, hash, key, value);
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> combine) {
        Objects.requireNonNull(value);
        Objects.requireNonNull(combine);
        int hash = hash(key);
        Node<K, V> node = findForUpdate(hash, key);
        int seenChanges = changes;
        if (node != null && node.value != null) value = combine.apply(node.value, value);
        checkUnchangedSince(seenChanges);
        return update(node, hash, key, value);
    }

    public Object clone() {
        HashMap<K, V> copy = (HashMap<K, V>) shallowCopy();
        copy.forgetNodes();
        copy.storeAll(this, false);
        return copy;
    }

    // LinkedHashMap and IdentityHashMap override these.

    int hashOf(Object key) { return key == null ? 0 : key.hashCode(); }
    boolean sameKey(Object key, Object stored) { return key != null && key.equals(stored); }
    Node<K, V> newNode(int hash, K key, V value) { return new Node<>(hash, key, value); }
    void inserted() {}
    void accessed(Node<K, V> node) {}
    void removed(Node<K, V> node) {}
    Node<K, V> first() { return size == 0 ? null : firstFrom(0); }

    Node<K, V> after(Node<K, V> node) {
        return node.next != null ? node.next : firstFrom(slot(node.hash) + 1);
    }

    void forgetNodes() {
        table = null;
        limit = 0;
        size = 0;
    }

    final Iterator<K> keyCursor() {
        return new Cursor<>() {
            public K next() { return advance().key; }
        };
    }

    final Node<K, V> delete(Object key) {
        Node<K, V> node = find(hash(key), key);
        if (node != null) unlink(node);
        return node;
    }

    /** Folds the high half in, since only the low bits pick the chain. */
    private int hash(Object key) {
        int hash = hashOf(key);
        return hash ^ hash >>> 16;
    }

    private int slot(int hash) { return hash & (table.length - 1); }

    private boolean matches(Node<K, V> node, int hash, Object key) {
        return node.hash == hash && (node.key == key || sameKey(key, node.key));
    }

    private Node<K, V> find(int hash, Object key) {
        if (table == null) return null;
        Node<K, V> node = table[slot(hash)];
        while (node != null && !matches(node, hash, key)) node = node.next;
        return node;
    }

    private Node<K, V> firstFrom(int slot) {
        for (Node<K, V>[] chains = table; slot < chains.length; slot++) {
            if (chains[slot] != null) return chains[slot];
        }
        return null;
    }

    private V read(Object key, V fallback) {
        Node<K, V> node = find(hash(key), key);
        if (node == null) return fallback;
        accessed(node);
        return node.value;
    }

    /** A new key joins the end of its chain, and the table grows afterwards. */
    private V store(K key, V value, boolean overwrite, boolean mayEvict) {
        if (table == null) grow();
        int hash = hash(key);
        Node<K, V> last = null;
        int length = 0;
        for (Node<K, V> node = table[slot(hash)]; node != null; node = node.next, length++) {
            if (matches(node, hash, key)) {
                accessed(node);
                return overwrite || node.value == null ? node.setValue(value) : node.value;
            }
            last = node;
        }
        Node<K, V> added = newNode(hash, key, value);
        if (last == null) {
            table[slot(hash)] = added;
        } else {
            last.next = added;
        }
        if (length >= LONG_CHAIN && table.length < SMALL_TABLE) grow();
        if (++size > limit) grow();
        changes++;
        if (mayEvict) inserted();
        return null;
    }

    /** A map that is still being constructed must not evict, since its subclass is not ready. */
    private void storeAll(Map<? extends K, ? extends V> other, boolean mayEvict) {
        int count = other.size();
        if (table == null && count > 0) limit = Math.max(limit, roundUp((int) (count / load + 1)));
        while (table != null && count > limit) grow();
        for (Entry<? extends K, ? extends V> entry : other.entrySet()) {
            store(entry.getKey(), entry.getValue(), true, mayEvict);
        }
    }

    /** For `compute` and its kin the table grows beforehand, and a new key starts its chain. */
    private Node<K, V> findForUpdate(int hash, K key) {
        if (table == null || size > limit) grow();
        return find(hash, key);
    }

    private V update(Node<K, V> node, int hash, K key, V value) {
        if (node == null) {
            if (value != null) prepend(newNode(hash, key, value));
        } else if (value == null) {
            unlink(node);
        } else {
            node.value = value;
            accessed(node);
        }
        return value;
    }

    private void prepend(Node<K, V> added) {
        added.next = table[slot(added.hash)];
        table[slot(added.hash)] = added;
        if (table.length < SMALL_TABLE && chainLength(added) >= LONG_CHAIN) grow();
        size++;
        changes++;
        inserted();
    }

    private static int chainLength(Node<?, ?> node) {
        int length = 0;
        for (; node != null; node = node.next) length++;
        return length;
    }

    private void unlink(Node<K, V> node) {
        Node<K, V> before = table[slot(node.hash)];
        if (before == node) {
            table[slot(node.hash)] = node.next;
        } else {
            while (before.next != node) before = before.next;
            before.next = node.next;
        }
        size--;
        changes++;
        removed(node);
    }

    private void grow() {
        Node<K, V>[] old = table;
        int capacity = old != null ? 2 * old.length : limit > 0 ? limit : DEFAULT_CAPACITY;
        table = (Node<K, V>[]) new Node < ?, ? > [capacity];
        limit = capacity == MAX_CAPACITY ? Integer.MAX_VALUE : (int) (capacity * load);
        if (old == null) return;
        for (Node<K, V> chain : old) {
            if (chain != null) split(chain, old.length);
        }
    }

    /** Deals a chain out to the two that replace it, keeping its order. */
    private void split(Node<K, V> node, int newBit) {
        Node<K, V> lastLow = null;
        Node<K, V> lastHigh = null;
        while (node != null) {
            Node<K, V> rest = node.next;
            if ((node.hash & newBit) == 0) {
                lastLow = append(lastLow, node);
            } else {
                lastHigh = append(lastHigh, node);
            }
            node = rest;
        }
    }

    private Node<K, V> append(Node<K, V> last, Node<K, V> node) {
        if (last == null) {
            table[slot(node.hash)] = node;
        } else {
            last.next = node;
        }
        node.next = null;
        return node;
    }

    private static int roundUp(int capacity) {
        if (capacity >= MAX_CAPACITY) return MAX_CAPACITY;
        return capacity <= 1 ? 1 : Integer.highestOneBit(capacity - 1) << 1;
    }

    private void checkUnchangedSince(int seenChanges) {
        if (changes != seenChanges) throw new ConcurrentModificationException();
    }

    private abstract class Cursor<E> implements Iterator<E> {
        private Node<K, V> upcoming = first();
        private Node<K, V> current;
        private int seenChanges = changes;

        public final boolean hasNext() { return upcoming != null; }

        public final void remove() {
            if (current == null) throw new IllegalStateException();
            checkUnchangedSince(seenChanges);
            unlink(current);
            current = null;
            seenChanges = changes;
        }

        final Node<K, V> advance() {
            checkUnchangedSince(seenChanges);
            current = AbstractQueue.present(upcoming);
            upcoming = after(current);
            return current;
        }
    }
}
