package java.util;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Views that pass reads through to a collection and refuse every change. */
final class Unmodifiable {
    private Unmodifiable() {}

    static UnsupportedOperationException refusal() { return new UnsupportedOperationException(); }

    static class CollectionView<E> extends AbstractCollection<E> {
        final Collection<? extends E> contents;

        CollectionView(Collection<? extends E> contents) {
            this.contents = Objects.requireNonNull(contents);
        }

        public int size() { return contents.size(); }
        public boolean contains(Object element) { return contents.contains(element); }
        public Iterator<E> iterator() { return new Cursor<>(contents.iterator()); }
        public boolean addAll(Collection<? extends E> elements) { throw refusal(); }
        public boolean remove(Object element) { throw refusal(); }
        public boolean removeAll(Collection<?> elements) { throw refusal(); }
        public boolean retainAll(Collection<?> elements) { throw refusal(); }
        public boolean removeIf(Predicate<? super E> condition) { throw refusal(); }
        public void clear() { throw refusal(); }
    }

    static class SetView<E> extends CollectionView<E> implements Set<E> {
        SetView(Set<? extends E> contents) { super(contents); }

        public boolean equals(Object other) { return other == this || contents.equals(other); }
        public int hashCode() { return contents.hashCode(); }
    }

    static final class ListView<E> extends CollectionView<E> implements List<E> {
        private final List<? extends E> list;

        ListView(List<? extends E> list) {
            super(list);
            this.list = list;
        }

        public E get(int index) { return list.get(index); }
        public int indexOf(Object element) { return list.indexOf(element); }
        public int lastIndexOf(Object element) { return list.lastIndexOf(element); }
        public ListIterator<E> listIterator() { return listIterator(0); }

        public ListIterator<E> listIterator(int index) {
            return new ListCursor<>(list.listIterator(index));
        }
        public List<E> subList(int from, int to) { return new ListView<>(list.subList(from, to)); }
        public boolean equals(Object other) { return other == this || list.equals(other); }
        public int hashCode() { return list.hashCode(); }
        public E set(int index, E element) { throw refusal(); }
        public void add(int index, E element) { throw refusal(); }
        public boolean addAll(int index, Collection<? extends E> elements) { throw refusal(); }
        public E remove(int index) { throw refusal(); }
        public void sort(Comparator<? super E> order) { throw refusal(); }
        public void replaceAll(UnaryOperator<E> change) { throw refusal(); }
    }

    static class MapView<K, V> extends AbstractMap<K, V> {
        private final Map<K, V> map;

        @SuppressWarnings("unchecked")
        MapView(Map<? extends K, ? extends V> map) {
            this.map = (Map<K, V>) Objects.requireNonNull(map);
        }

        public int size() { return map.size(); }
        public boolean containsKey(Object key) { return map.containsKey(key); }
        public V get(Object key) { return map.get(key); }
        public Set<K> keySet() { return new SetView<>(map.keySet()); }
        public Collection<V> values() { return new CollectionView<>(map.values()); }
        public V remove(Object key) { throw refusal(); }
        public V putIfAbsent(K key, V value) { throw refusal(); }

        public V computeIfAbsent(K key, Function<? super K, ? extends V> create) {
            throw refusal();
        }
        public void putAll(Map<? extends K, ? extends V> other) { throw refusal(); }

        public Set<Entry<K, V>> entrySet() {
            return new SetView<>(map.entrySet()) {
                public Iterator<Entry<K, V>> iterator() {
                    return new Cursor<>(contents.iterator()) {
                        public Entry<K, V> next() {
                            return new SimpleImmutableEntry<>(super.next());
                        }
                    };
                }
            };
        }
    }

    private static class Cursor<E> implements Iterator<E> {
        private final Iterator<? extends E> cursor;

        Cursor(Iterator<? extends E> cursor) { this.cursor = cursor; }

        public boolean hasNext() { return cursor.hasNext(); }
        public E next() { return cursor.next(); }
        public void remove() { throw refusal(); }
    }

    private static final class ListCursor<E> extends Cursor<E> implements ListIterator<E> {
        private final ListIterator<? extends E> cursor;

        ListCursor(ListIterator<? extends E> cursor) {
            super(cursor);
            this.cursor = cursor;
        }

        public boolean hasPrevious() { return cursor.hasPrevious(); }
        public E previous() { return cursor.previous(); }
        public int nextIndex() { return cursor.nextIndex(); }
        public int previousIndex() { return cursor.previousIndex(); }
        public void set(E element) { throw refusal(); }
        public void add(E element) { throw refusal(); }
    }
}
