package java.util;

/** The keys of a sorted map, as a set. */
class TreeKeys<E, V> extends AbstractSet<E> implements NavigableSet<E> {
    NavigableMap<E, V> map;

    private final V filler; // The value of an added key, or null if keys cannot be added.

    TreeKeys(NavigableMap<E, V> map, V filler) {
        this.map = map;
        this.filler = filler;
    }

    public boolean add(E element) {
        return filler == null ? super.add(element) : map.put(element, filler) == null;
    }

    public boolean remove(Object element) {
        return filler == null ? keys().remove(element) : map.remove(element) != null;
    }

    public int size() { return map.size(); }
    public boolean isEmpty() { return map.isEmpty(); }
    public boolean contains(Object element) { return map.containsKey(element); }
    public void clear() { map.clear(); }
    public Iterator<E> iterator() { return keys().iterator(); }
    public Iterator<E> descendingIterator() { return descendingSet().iterator(); }
    public Comparator<? super E> comparator() { return map.comparator(); }
    public E first() { return map.firstKey(); }
    public E last() { return map.lastKey(); }
    public E pollFirst() { return MapEntry.keyOf(map.pollFirstEntry()); }
    public E pollLast() { return MapEntry.keyOf(map.pollLastEntry()); }
    public E lower(E element) { return map.lowerKey(element); }
    public E floor(E element) { return map.floorKey(element); }
    public E ceiling(E element) { return map.ceilingKey(element); }
    public E higher(E element) { return map.higherKey(element); }
    public NavigableSet<E> descendingSet() { return view(map.descendingMap()); }

    public NavigableSet<E> headSet(E to, boolean inclusive) {
        return view(map.headMap(to, inclusive));
    }

    public NavigableSet<E> tailSet(E from, boolean inclusive) {
        return view(map.tailMap(from, inclusive));
    }

    public NavigableSet<E> subSet(E from, boolean withFrom, E to, boolean withTo) {
        return view(map.subMap(from, withFrom, to, withTo));
    }

    public SortedSet<E> headSet(E to) { return headSet(to, false); }
    public SortedSet<E> tailSet(E from) { return tailSet(from, true); }
    public SortedSet<E> subSet(E from, E to) { return subSet(from, true, to, false); }

    private Set<E> keys() { return new MapViews.Keys<>(map); }
    private NavigableSet<E> view(NavigableMap<E, V> part) { return new TreeKeys<>(part, filler); }
}
