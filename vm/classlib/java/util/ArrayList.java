package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A list in an array that grows by half when it is full. */
@SuppressWarnings("unchecked")
public class ArrayList<E>
    extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    private static final Object[] NO_ITEMS = {};
    private static final int FIRST_CAPACITY = 10;

    private Object[] items;
    private int size;

    public ArrayList() { items = NO_ITEMS; }

    public ArrayList(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        items = new Object[capacity];
    }

    public ArrayList(Collection<? extends E> elements) {
        items = NO_ITEMS;
        insertAll(0, elements.toArray());
    }

    public int size() { return size; }
    public boolean isEmpty() { return size == 0; }
    public E get(int index) { return (E) items[Objects.checkIndex(index, size)]; }
    public boolean contains(Object element) { return indexOf(element) >= 0; }
    public Object[] toArray() { return Arrays.copyOf(items, size); }
    public Iterator<E> iterator() { return new Forward(); }

    public boolean addAll(Collection<? extends E> elements) {
        return insertAll(size, elements.toArray());
    }

    public boolean addAll(int index, Collection<? extends E> elements) {
        return insertAll(checkGap(index, size), elements.toArray());
    }

    public void clear() { closeGap(0, size); }
    public void trimToSize() { items = Arrays.copyOf(items, size); }

    public E set(int index, E element) {
        Object old = items[Objects.checkIndex(index, size)];
        items[index] = element;
        return (E) old;
    }

    public boolean add(E element) {
        int end = size;
        if (end == items.length) grow(end + 1);
        items[end] = element;
        size = end + 1;
        modCount++;
        return true;
    }

    public void add(int index, E element) {
        openGap(checkGap(index, size), 1);
        items[index] = element;
    }

    public E remove(int index) {
        Object removed = items[Objects.checkIndex(index, size)];
        closeGap(index, index + 1);
        return (E) removed;
    }

    public boolean remove(Object element) {
        int index = indexOf(element);
        if (index >= 0) closeGap(index, index + 1);
        return index >= 0;
    }

    public int indexOf(Object element) {
        for (int i = 0; i < size; i++) {
            if (Objects.equals(element, items[i])) return i;
        }
        return -1;
    }

    public boolean removeAll(Collection<?> elements) { return removeIf(elements::contains); }

    public boolean retainAll(Collection<?> elements) {
        return removeIf(Predicate.not(elements::contains));
    }

    /** Decides first and moves afterwards, so that the condition may read the list, or throw. */
    public boolean removeIf(Predicate<? super E> condition) {
        Objects.requireNonNull(condition);
        int seenChanges = modCount;
        boolean[] doomed = new boolean[size];
        for (int i = 0; i < doomed.length; i++) doomed[i] = condition.test((E) items[i]);
        checkUnchangedSince(seenChanges);
        int kept = 0;
        for (int i = 0; i < doomed.length; i++) {
            if (!doomed[i]) items[kept++] = items[i];
        }
        if (kept == size) return false;
        closeGap(kept, size);
        return true;
    }

    public void forEach(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        int seenChanges = modCount;
        for (int i = 0; i < size; i++) {
            action.accept((E) items[i]);
            checkUnchangedSince(seenChanges);
        }
    }

    public void sort(Comparator<? super E> order) {
        MergeSort.sort((E[]) items, 0, size, order);
        modCount++;
    }

    public void ensureCapacity(int capacity) {
        if (capacity > items.length) grow(capacity);
    }

    public Object clone() {
        ArrayList<E> copy = (ArrayList<E>) shallowCopy();
        copy.trimToSize();
        return copy;
    }

    protected void removeRange(int from, int to) { closeGap(from, to); }

    private boolean insertAll(int index, Object[] added) {
        openGap(index, added.length);
        System.arraycopy(added, 0, items, index, added.length);
        return added.length > 0;
    }

    private void openGap(int index, int width) {
        if (width > items.length - size) grow(size + width);
        System.arraycopy(items, index, items, index + width, size - index);
        size += width;
        modCount++;
    }

    private void closeGap(int from, int to) {
        if (to < size) System.arraycopy(items, to, items, from, size - to);
        int newSize = size - (to - from);
        for (int i = newSize; i < size; i++) items[i] = null;
        size = newSize;
        modCount++;
    }

    private void grow(int needed) {
        int roomy = Math.max(FIRST_CAPACITY, items.length + items.length / 2);
        Object[] larger = new Object[Math.max(needed, roomy)];
        System.arraycopy(items, 0, larger, 0, size);
        items = larger;
    }

    /** Small enough for the JIT to keep in registers. */
    private final class Forward implements Iterator<E> {
        private int gap;
        private boolean removable;
        private int seenChanges = modCount;

        public boolean hasNext() { return gap != size; }

        public E next() {
            checkUnchangedSince(seenChanges);
            if (gap >= size) throw new NoSuchElementException();
            removable = true;
            return (E) items[gap++];
        }

        public void remove() {
            if (!removable) throw new IllegalStateException();
            checkUnchangedSince(seenChanges);
            ArrayList.this.remove(--gap);
            removable = false;
            seenChanges = modCount;
        }
    }
}
