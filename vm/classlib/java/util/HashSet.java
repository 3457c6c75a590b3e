package java.util;

import java.io.Serializable;

/** The keys of a hash map. */
@SuppressWarnings("unchecked")
public class HashSet<E> extends AbstractSet<E> implements Set<E>, Cloneable, Serializable {
    private static final Object MEMBER = new Object();

    private HashMap<E, Object> map;

    public HashSet() { map = new HashMap<>(); }
    public HashSet(int capacity) { map = new HashMap<>(capacity); }
    public HashSet(int capacity, float load) { map = new HashMap<>(capacity, load); }

    public HashSet(Collection<? extends E> elements) {
        this(
            Math.max((int) (elements.size() / HashMap.DEFAULT_LOAD) + 1, HashMap.DEFAULT_CAPACITY));
        addAll(elements);
    }

    HashSet(LinkedHashMap<E, Object> map) { this.map = map; }

    public int size() { return map.size(); }
    public boolean isEmpty() { return map.isEmpty(); }
    public boolean contains(Object element) { return map.containsKey(element); }
    public boolean add(E element) { return map.put(element, MEMBER) == null; }
    public boolean remove(Object element) { return map.delete(element) != null; }
    public void clear() { map.clear(); }
    public Iterator<E> iterator() { return map.keyCursor(); }

    public Object clone() {
        HashSet<E> copy = (HashSet<E>) shallowCopy();
        copy.map = (HashMap<E, Object>) map.clone();
        return copy;
    }
}
