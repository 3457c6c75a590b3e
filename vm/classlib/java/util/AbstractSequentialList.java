package java.util;

/** Access by position, for a list that is reached through its iterator. */
public abstract class AbstractSequentialList<E> extends AbstractList<E> {
    protected AbstractSequentialList() {}

    public abstract ListIterator<E> listIterator(int index);

    public Iterator<E> iterator() { return listIterator(); }
    public E get(int index) { return before(index).next(); }
    public void add(int index, E element) { listIterator(index).add(element); }

    public E set(int index, E element) {
        ListIterator<E> cursor = before(index);
        E old = cursor.next();
        cursor.set(element);
        return old;
    }

    public E remove(int index) {
        ListIterator<E> cursor = before(index);
        E removed = cursor.next();
        cursor.remove();
        return removed;
    }

    @SuppressWarnings("unchecked")
    public boolean addAll(int index, Collection<? extends E> elements) {
        ListIterator<E> cursor = listIterator(index);
        for (Object element : elements.toArray()) cursor.add((E) element);
        return cursor.nextIndex() != index;
    }

    private ListIterator<E> before(int index) {
        if (index == size()) throw outOfBounds(index, index);
        return listIterator(index);
    }
}
