package java.util;

/** Everything a list can do given access by position. */
public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
    /** Counts changes of shape, so that cursors and views notice them. */
    protected transient int modCount;

    protected AbstractList() {}

    public abstract E get(int index);

    public E set(int index, E element) { throw new UnsupportedOperationException(); }
    public void add(int index, E element) { throw new UnsupportedOperationException(); }
    public E remove(int index) { throw new UnsupportedOperationException(); }
    public void clear() { removeRange(0, size()); }
    public Iterator<E> iterator() { return new Cursor(0); }
    public ListIterator<E> listIterator() { return listIterator(0); }
    public ListIterator<E> listIterator(int index) { return new Cursor(checkGap(index, size())); }

    public boolean add(E element) {
        add(size(), element);
        return true;
    }

    public boolean addAll(int index, Collection<? extends E> elements) {
        int next = checkGap(index, size());
        for (E element : elements) add(next++, element);
        return next != index;
    }

    public int indexOf(Object element) {
        ListIterator<E> cursor = listIterator();
        return advancePast(cursor, element) ? cursor.previousIndex() : -1;
    }

    public int lastIndexOf(Object element) {
        for (ListIterator<E> cursor = listIterator(size()); cursor.hasPrevious();) {
            if (Objects.equals(element, cursor.previous())) return cursor.nextIndex();
        }
        return -1;
    }

    public List<E> subList(int from, int to) {
        if (from < 0) throw new IndexOutOfBoundsException("fromIndex = " + from);
        if (to > size()) throw new IndexOutOfBoundsException("toIndex = " + to);
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        }
        return new SubList<>(this, from, to - from);
    }

    protected void removeRange(int from, int to) {
        ListIterator<E> cursor = listIterator(from);
        for (int i = from; i < to; i++) {
            cursor.next();
            cursor.remove();
        }
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof List<?> that)) return false;
        Iterator<?> theirs = that.iterator();
        for (E element : this) {
            if (!theirs.hasNext() || !Objects.equals(element, theirs.next())) return false;
        }
        return !theirs.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (E element : this) hash = 31 * hash + Objects.hashCode(element);
        return hash;
    }

    /** Checks a position between elements, or at either end. */
    static int checkGap(int index, int size) {
        if (index < 0 || index > size) throw outOfBounds(index, size);
        return index;
    }

    static IndexOutOfBoundsException outOfBounds(int index, int size) {
        return new IndexOutOfBoundsException("Index: " + index + ", Size: " + size);
    }

    final void checkUnchangedSince(int seenChanges) {
        if (modCount != seenChanges) throw new ConcurrentModificationException();
    }

    private final class Cursor implements ListIterator<E> {
        private int gap;
        private int current = -1;
        private int seenChanges = modCount;

        Cursor(int gap) { this.gap = gap; }

        public boolean hasNext() { return gap != size(); }
        public boolean hasPrevious() { return gap != 0; }
        public int nextIndex() { return gap; }
        public int previousIndex() { return gap - 1; }
        public E next() { return visit(gap, gap + 1); }
        public E previous() { return visit(gap - 1, gap - 1); }
        public void set(E element) { AbstractList.this.set(current(), element); }

        public void remove() {
            AbstractList.this.remove(current());
            reshaped(current);
        }

        public void add(E element) {
            checkUnchangedSince(seenChanges);
            AbstractList.this.add(gap, element);
            reshaped(gap + 1);
        }

        private E visit(int index, int newGap) {
            checkUnchangedSince(seenChanges);
            if (index < 0 || index >= size()) throw new NoSuchElementException();
            current = index;
            gap = newGap;
            return get(index);
        }

        private int current() {
            if (current < 0) throw new IllegalStateException();
            checkUnchangedSince(seenChanges);
            return current;
        }

        private void reshaped(int newGap) {
            gap = newGap;
            current = -1;
            seenChanges = modCount;
        }
    }
}
