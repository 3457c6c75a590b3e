package java.util;

/** A sorted set that finds the neighbours of an element. */
public interface NavigableSet<E> extends SortedSet<E> {
    E pollFirst();
    E pollLast();
    E lower(E element);
    E floor(E element);
    E ceiling(E element);
    E higher(E element);
    Iterator<E> descendingIterator();
    NavigableSet<E> descendingSet();
    NavigableSet<E> subSet(E from, boolean withFrom, E to, boolean withTo);
    NavigableSet<E> headSet(E to, boolean inclusive);
    NavigableSet<E> tailSet(E from, boolean inclusive);
}
