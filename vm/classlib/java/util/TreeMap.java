package java.util;

import java.io.Serializable;

/** A sorted map: the whole range of a search tree. */
@SuppressWarnings("unchecked")
public class TreeMap<K, V> extends TreeRange<K, V> implements Cloneable, Serializable {
    public TreeMap() { super(null); }
    public TreeMap(Comparator<? super K> order) { super(order); }

    public TreeMap(Map<? extends K, ? extends V> other) {
        super(null);
        putAll(other);
    }

    public TreeMap(SortedMap<K, ? extends V> other) {
        super(other.comparator());
        putAll(other);
    }

    public Object clone() {
        TreeMap<K, V> copy = (TreeMap<K, V>) shallowCopy();
        copy.tree = new SearchTree<>(comparator());
        copy.putAll(this);
        return copy;
    }
}
