package java.util;

/** Algorithms on collections, and views of them. */
@SuppressWarnings({"unchecked", "rawtypes"})
public class Collections {
    public static final List EMPTY_LIST = nCopies(0, null);
    public static final Set EMPTY_SET = unmodifiableSet(new HashSet<>());
    public static final Map EMPTY_MAP = unmodifiableMap(new HashMap<>());

    private Collections() {}

    public static <T> List<T> emptyList() { return EMPTY_LIST; }
    public static <T> Set<T> emptySet() { return EMPTY_SET; }
    public static <K, V> Map<K, V> emptyMap() { return EMPTY_MAP; }
    public static <T> Iterator<T> emptyIterator() { return EMPTY_LIST.iterator(); }
    public static <T> List<T> singletonList(T element) { return nCopies(1, element); }

    public static <T> Set<T> singleton(T element) {
        return unmodifiableSet(new HashSet<>(singletonList(element)));
    }

    public static <K, V> Map<K, V> singletonMap(K key, V value) {
        Map<K, V> map = new HashMap<>(2);
        map.put(key, value);
        return unmodifiableMap(map);
    }

    public static <T> List<T> nCopies(int count, T element) {
        if (count < 0) throw new IllegalArgumentException("List length = " + count);
        return new AbstractList<T>() {
            public int size() { return count; }

            public T get(int index) {
                if (index < 0 || index >= count) throw outOfBounds(index, count);
                return element;
            }
        };
    }

    public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> contents) {
        return new Unmodifiable.CollectionView<>(contents);
    }

    public static <T> List<T> unmodifiableList(List<? extends T> list) {
        return new Unmodifiable.ListView<>(list);
    }

    public static <T> Set<T> unmodifiableSet(Set<? extends T> set) {
        return new Unmodifiable.SetView<>(set);
    }

    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) {
        return new Unmodifiable.MapView<>(map);
    }

    public static <T> Collection<T> synchronizedCollection(Collection<T> contents) {
        return new Synchronized.CollectionView<>(contents, null);
    }

    public static <T> List<T> synchronizedList(List<T> list) {
        return new Synchronized.ListView<>(list, null);
    }

    public static <T> Set<T> synchronizedSet(Set<T> set) {
        return new Synchronized.SetView<>(set, null);
    }

    public static <K, V> Map<K, V> synchronizedMap(Map<K, V> map) {
        return new Synchronized.MapView<>(map);
    }

    public static <E> Set<E> newSetFromMap(Map<E, Boolean> map) {
        if (!map.isEmpty()) throw new IllegalArgumentException("Map is non-empty");
        return new MapViews.Keys<E, Boolean>(map) {
            public boolean add(E element) { return map.put(element, true) == null; }
            public boolean remove(Object element) { return map.remove(element) != null; }
        };
    }

    public static <T> Enumeration<T> enumeration(Collection<T> elements) {
        Iterator<T> cursor = elements.iterator();
        return new Enumeration<T>() {
            public boolean hasMoreElements() { return cursor.hasNext(); }
            public T nextElement() { return cursor.next(); }
        };
    }

    public static <T> ArrayList<T> list(Enumeration<T> elements) {
        ArrayList<T> list = new ArrayList<>();
        while (elements.hasMoreElements()) list.add(elements.nextElement());
        return list;
    }

    public static <T> Comparator<T> reverseOrder() { return (Comparator<T>) Orders.REVERSE; }

    public static <T> Comparator<T> reverseOrder(Comparator<T> order) {
        return order == null ? reverseOrder() : new Orders.Reversed<>(order);
    }

    public static <T extends Comparable<? super T>> void sort(List<T> list) { list.sort(null); }
    public static <T> void sort(List<T> list, Comparator<? super T> order) { list.sort(order); }

    public static <T> int binarySearch(List<? extends Comparable<? super T>> list, T key) {
        return binarySearch((List<T>) list, key, null);
    }

    public static <T> int binarySearch(List<? extends T> list, T key, Comparator<? super T> order) {
        List<? extends T> items = indexable(list);
        return Arrays.search(
            items.size(), 0, items.size(), i -> Orders.compare(order, items.get(i), key));
    }

    public static <T extends Object & Comparable<? super T>> T min(
        Collection<? extends T> elements) {
        return min(elements, null);
    }

    public static <T extends Object & Comparable<? super T>> T max(
        Collection<? extends T> elements) {
        return max(elements, null);
    }

    public static <T> T max(Collection<? extends T> elements, Comparator<? super T> order) {
        return min(elements, reverseOrder(order));
    }

    public static <T> T min(Collection<? extends T> elements, Comparator<? super T> order) {
        Iterator<? extends T> cursor = elements.iterator();
        T least = cursor.next();
        while (cursor.hasNext()) {
            T element = cursor.next();
            if (Orders.compare(order, element, least) < 0) least = element;
        }
        return least;
    }

    public static void swap(List<?> list, int i, int j) {
        List<Object> items = (List<Object>) list;
        items.set(i, items.set(j, items.get(i)));
    }

    public static void reverse(List<?> list) {
        List<?> items = Arrays.asList(list.toArray());
        for (int i = 0, j = items.size() - 1; i < j; i++, j--) swap(items, i, j);
        overwrite(list, items.toArray());
    }

    public static void shuffle(List<?> list) { shuffle(list, new Random()); }

    public static void shuffle(List<?> list, Random random) {
        List<?> items = Arrays.asList(list.toArray());
        for (int i = items.size() - 1; i > 0; i--) swap(items, i, random.nextInt(i + 1));
        overwrite(list, items.toArray());
    }

    public static void rotate(List<?> list, int distance) {
        Object[] rotated = new Object[list.size()];
        long target = distance;
        for (Object element : list) rotated[Math.floorMod(target++, rotated.length)] = element;
        overwrite(list, rotated);
    }

    public static <T> void fill(List<? super T> list, T element) {
        overwrite(list, nCopies(list.size(), element).toArray());
    }

    public static <T> void copy(List<? super T> target, List<? extends T> source) {
        if (source.size() > target.size()) {
            throw new IndexOutOfBoundsException("Source does not fit in dest");
        }
        overwrite(target, source.toArray());
    }

    public static <T> boolean replaceAll(List<T> list, T old, T replacement) {
        if (frequency(list, old) == 0) return false;
        list.replaceAll(element -> Objects.equals(old, element) ? replacement : element);
        return true;
    }

    public static int indexOfSubList(List<?> list, List<?> part) {
        List<?> whole = indexable(list);
        for (int i = 0; i <= whole.size() - part.size(); i++) {
            if (whole.subList(i, i + part.size()).equals(part)) return i;
        }
        return -1;
    }

    public static int frequency(Collection<?> elements, Object wanted) {
        int count = 0;
        for (Object element : elements) {
            if (Objects.equals(wanted, element)) count++;
        }
        return count;
    }

    public static boolean disjoint(Collection<?> a, Collection<?> b) {
        if (a instanceof Set && !(b instanceof Set)) return disjoint(b, a);
        for (Object element : a) {
            if (b.contains(element)) return false;
        }
        return true;
    }

    @SafeVarargs
    public static <T> boolean addAll(Collection<? super T> target, T... elements) {
        boolean changed = false;
        for (T element : elements) changed |= target.add(element);
        return changed;
    }

    /** The list itself, unless reaching a position in it takes a walk. */
    private static <T> List<T> indexable(List<T> list) {
        return list instanceof AbstractSequentialList ? new ArrayList<>(list) : list;
    }

    static void overwrite(List<?> list, Object[] items) {
        ListIterator<Object> cursor = ((List<Object>) list).listIterator();
        for (Object item : items) {
            cursor.next();
            cursor.set(item);
        }
    }
}
