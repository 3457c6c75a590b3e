package java.util;

import java.io.Serializable;

/** A sorted set: the keys of a tree map. */
@SuppressWarnings("unchecked")
public class TreeSet<E> extends TreeKeys<E, Boolean> implements Cloneable, Serializable {
    public TreeSet() { super(new TreeMap<>(), true); }
    public TreeSet(Comparator<? super E> order) { super(new TreeMap<>(order), true); }

    public TreeSet(Collection<? extends E> elements) {
        this();
        addAll(elements);
    }

    public TreeSet(SortedSet<E> elements) {
        this(elements.comparator());
        addAll(elements);
    }

    public Object clone() {
        TreeSet<E> copy = (TreeSet<E>) shallowCopy();
        copy.map = new TreeMap<>(map);
        return copy;
    }
}
