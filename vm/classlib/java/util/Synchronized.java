package java.util;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Views that hold one monitor around each operation. To iterate, the caller holds it. */
final class Synchronized {
    private Synchronized() {}

    static class CollectionView<E> implements Collection<E> {
        final Collection<E> contents;
        final Object lock;

        /** With no lock, the view is its own. */
        CollectionView(Collection<E> contents, Object lock) {
            this.contents = Objects.requireNonNull(contents);
            this.lock = lock == null ? this : lock;
        }

        final <R> R locked(Supplier<R> operation) {
            synchronized (lock) { return operation.get(); }
        }

        final void runLocked(Runnable operation) {
            synchronized (lock) { operation.run(); }
        }

        public Iterator<E> iterator() { return contents.iterator(); }
        public int size() { return locked(contents::size); }
        public boolean isEmpty() { return locked(contents::isEmpty); }
        public boolean contains(Object element) { return locked(() -> contents.contains(element)); }

        public boolean containsAll(Collection<?> all) {
            return locked(() -> contents.containsAll(all));
        }
        public Object[] toArray() { return locked(contents::toArray); }
        public <T> T[] toArray(T[] target) { return locked(() -> contents.toArray(target)); }
        public boolean add(E element) { return locked(() -> contents.add(element)); }

        public boolean addAll(Collection<? extends E> all) {
            return locked(() -> contents.addAll(all));
        }
        public boolean remove(Object element) { return locked(() -> contents.remove(element)); }

        public boolean removeAll(Collection<?> all) {
            return locked(() -> contents.removeAll(all));
        }

        public boolean retainAll(Collection<?> all) {
            return locked(() -> contents.retainAll(all));
        }

        public boolean removeIf(Predicate<? super E> test) {
            return locked(() -> contents.removeIf(test));
        }

        public void forEach(Consumer<? super E> action) {
            runLocked(() -> contents.forEach(action));
        }
        public void clear() { runLocked(contents::clear); }
        public String toString() { return locked(contents::toString); }
        public int hashCode() { return locked(contents::hashCode); }

        public boolean equals(Object other) {
            return other == this || locked(() -> contents.equals(other));
        }
    }

    static final class SetView<E> extends CollectionView<E> implements Set<E> {
        SetView(Set<E> set, Object lock) { super(set, lock); }
    }

    static final class ListView<E> extends CollectionView<E> implements List<E> {
        private final List<E> list;

        ListView(List<E> list, Object lock) {
            super(list, lock);
            this.list = list;
        }

        public ListIterator<E> listIterator() { return list.listIterator(); }
        public ListIterator<E> listIterator(int index) { return list.listIterator(index); }
        public E get(int index) { return locked(() -> list.get(index)); }
        public E set(int index, E element) { return locked(() -> list.set(index, element)); }
        public void add(int index, E element) { runLocked(() -> list.add(index, element)); }

        public boolean addAll(int index, Collection<? extends E> all) {
            return locked(() -> list.addAll(index, all));
        }
        public E remove(int index) { return locked(() -> list.remove(index)); }
        public int indexOf(Object element) { return locked(() -> list.indexOf(element)); }
        public int lastIndexOf(Object element) { return locked(() -> list.lastIndexOf(element)); }
        public void sort(Comparator<? super E> order) { runLocked(() -> list.sort(order)); }

        public void replaceAll(UnaryOperator<E> change) {
            runLocked(() -> list.replaceAll(change));
        }

        public List<E> subList(int from, int to) {
            return locked(() -> new ListView<>(list.subList(from, to), lock));
        }
    }

    static class MapView<K, V> implements Map<K, V> {
        private final Map<K, V> map;

        MapView(Map<K, V> map) { this.map = Objects.requireNonNull(map); }

        public Set<K> keySet() { return new SetView<>(map.keySet(), this); }
        public Collection<V> values() { return new CollectionView<>(map.values(), this); }
        public Set<Entry<K, V>> entrySet() { return new SetView<>(map.entrySet(), this); }
        public synchronized int size() { return map.size(); }
        public synchronized boolean isEmpty() { return map.isEmpty(); }
        public synchronized boolean containsKey(Object key) { return map.containsKey(key); }
        public synchronized boolean containsValue(Object value) { return map.containsValue(value); }
        public synchronized V get(Object key) { return map.get(key); }

        public synchronized V getOrDefault(Object key, V fallback) {
            return map.getOrDefault(key, fallback);
        }
        public synchronized V put(K key, V value) { return map.put(key, value); }
        public synchronized V putIfAbsent(K key, V value) { return map.putIfAbsent(key, value); }
        public synchronized void putAll(Map<? extends K, ? extends V> other) { map.putAll(other); }
        public synchronized V remove(Object key) { return map.remove(key); }

        public synchronized boolean remove(Object key, Object value) {
            return map.remove(key, value);
        }
        public synchronized V replace(K key, V value) { return map.replace(key, value); }

        public synchronized boolean replace(K key, V expected, V value) {
            return map.replace(key, expected, value);
        }
        public synchronized void clear() { map.clear(); }

        public synchronized void forEach(BiConsumer<? super K, ? super V> action) {
            map.forEach(action);
        }

        public synchronized void replaceAll(BiFunction<? super K, ? super V, ? extends V> change) {
            map.replaceAll(change);
        }

        public synchronized V computeIfAbsent(K key, Function<? super K, ? extends V> create) {
            return map.computeIfAbsent(key, create);
        }

        public synchronized V computeIfPresent(
            K key, BiFunction<? super K, ? super V, ? extends V> change) {
            return map.computeIfPresent(key, change);
        }

        public synchronized V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
            return map.compute(key, change);
        }

        public synchronized V merge(
            K key, V value, BiFunction<? super V, ? super V, ? extends V> combine) {
            return map.merge(key, value, combine);
        }

        public synchronized boolean equals(Object other) {
            return other == this || map.equals(other);
        }
        public synchronized int hashCode() { return map.hashCode(); }
        public synchronized String toString() { return map.toString(); }
    }
}
