package java.util;

import java.io.Serializable;

/** An array seen as a list of fixed size. */
final class ArrayView<E> extends AbstractList<E> implements RandomAccess, Serializable {
    private final E[] items;

    ArrayView(E[] items) { this.items = Objects.requireNonNull(items); }

    public int size() { return items.length; }
    public E get(int index) { return items[index]; }

    public E set(int index, E element) {
        E old = items[index];
        items[index] = element;
        return old;
    }
}
