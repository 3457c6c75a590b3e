package java.util;

/** A hash map whose nodes also form a list, in order of insertion or of last access. */
public class LinkedHashMap<K, V> extends HashMap<K, V> {
    private static final class Linked<K, V> extends Node<K, V> {
        Linked<K, V> older;
        Linked<K, V> newer;

        Linked(int hash, K key, V value) { super(hash, key, value); }
    }

    private boolean accessOrder;
    private Linked<K, V> eldest;
    private Linked<K, V> newest;

    public LinkedHashMap() {}
    public LinkedHashMap(int capacity) { super(capacity); }
    public LinkedHashMap(int capacity, float load) { super(capacity, load); }
    public LinkedHashMap(Map<? extends K, ? extends V> other) { super(other); }

    public LinkedHashMap(int capacity, float load, boolean accessOrder) {
        super(capacity, load);
        this.accessOrder = accessOrder;
    }

    public void clear() {
        super.clear();
        eldest = newest = null;
    }

    /** Asked after each insertion. A cache answers true when it is too large. */
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) { return false; }

    Node<K, V> first() { return eldest; }
    Node<K, V> after(Node<K, V> node) { return ((Linked<K, V>) node).newer; }

    Node<K, V> newNode(int hash, K key, V value) {
        return makeNewest(new Linked<>(hash, key, value));
    }

    void inserted() {
        Linked<K, V> candidate = eldest;
        if (removeEldestEntry(candidate)) delete(candidate.key);
    }

    void accessed(Node<K, V> node) {
        if (!accessOrder || node == newest) return;
        removed(node);
        makeNewest((Linked<K, V>) node);
        changes++;
    }

    void removed(Node<K, V> node) {
        Linked<K, V> gone = (Linked<K, V>) node;
        if (gone.older == null) {
            eldest = gone.newer;
        } else {
            gone.older.newer = gone.newer;
        }
        if (gone.newer == null) {
            newest = gone.older;
        } else {
            gone.newer.older = gone.older;
        }
    }

    void forgetNodes() {
        super.forgetNodes();
        eldest = newest = null;
    }

    private Linked<K, V> makeNewest(Linked<K, V> node) {
        node.older = newest;
        node.newer = null;
        if (newest == null) {
            eldest = node;
        } else {
            newest.newer = node;
        }
        newest = node;
        return node;
    }
}
