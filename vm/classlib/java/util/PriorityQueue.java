package java.util;

import java.io.Serializable;
import java.util.function.Predicate;

/** A binary heap with the least element first. It iterates in the order of its array. */
@SuppressWarnings("unchecked")
public class PriorityQueue<E> extends AbstractQueue<E> implements Serializable {
    private final Comparator<? super E> order;
    private Object[] heap;
    private int size;
    private int changes;

    public PriorityQueue() { this(11, null); }
    public PriorityQueue(int capacity) { this(capacity, null); }
    public PriorityQueue(Comparator<? super E> order) { this(11, order); }

    public PriorityQueue(PriorityQueue<? extends E> queue) {
        this((Collection<? extends E>) queue);
    }

    public PriorityQueue(SortedSet<? extends E> set) { this((Collection<? extends E>) set);
    }

    public PriorityQueue(int capacity, Comparator<? super E> order) {
        if (capacity < 1) throw new IllegalArgumentException();
        this.order = order;
        this.heap = new Object[capacity];
    }

    public PriorityQueue(Collection<? extends E> elements) {
        this(elements.size() + 1, (Comparator<? super E>) orderOf(elements));
        for (E element : elements) heap[size++] = Objects.requireNonNull(element);
        heapify();
    }

    public int size() { return size; }
    public Comparator<? super E> comparator() { return order; }
    public E peek() { return (E) heap[0]; }
    public E poll() { return size == 0 ? null : removeAt(0); }
    public Object[] toArray() { return Arrays.copyOf(heap, size); }

    public boolean offer(E element) {
        Objects.requireNonNull(element);
        if (order == null) Comparable.class.cast(element);
        if (size == heap.length) heap = Arrays.copyOf(heap, 2 * size);
        rise(size, element);
        size++;
        changes++;
        return true;
    }

    public void clear() {
        Arrays.fill(heap, 0, size, null);
        size = 0;
        changes++;
    }

    public boolean remove(Object element) {
        for (int i = 0; i < size && element != null; i++) {
            if (!element.equals(heap[i])) continue;
            removeAt(i);
            return true;
        }
        return false;
    }

    public boolean removeAll(Collection<?> elements) { return removeIf(elements::contains); }

    public boolean removeIf(Predicate<? super E> condition) {
        List<E> kept = new ArrayList<>(this);
        if (!kept.removeIf(condition)) return false;
        clear();
        for (E element : kept) heap[size++] = element;
        heapify();
        return true;
    }

    /**
     * A removal fills its hole with the last element. If that rises into the part already walked,
     * it is given at the end.
     */
    public Iterator<E> iterator() {
        return new Iterator<E>() {
            private final ArrayDeque<Object> missed = new ArrayDeque<>();
            private int position;
            private int seenChanges = changes;
            private Object current;
            private boolean wasMissed;

            public boolean hasNext() { return position < size || !missed.isEmpty(); }

            public E next() {
                if (changes != seenChanges) throw new ConcurrentModificationException();
                if (!hasNext()) throw new NoSuchElementException();
                wasMissed = position >= size;
                current = wasMissed ? missed.poll() : heap[position++];
                return (E) current;
            }

            public void remove() {
                if (changes != seenChanges) throw new ConcurrentModificationException();
                if (current == null) throw new IllegalStateException();
                if (wasMissed) {
                    int index = 0;
                    while (heap[index] != current) index++;
                    removeAt(index);
                } else {
                    Object last = heap[size - 1];
                    if (fill(position - 1) < position - 1) {
                        missed.add(last);
                    } else {
                        position--;
                    }
                }
                current = null;
                seenChanges = changes;
            }
        };
    }

    private static Comparator<?> orderOf(Collection<?> elements) {
        if (elements instanceof SortedSet<?> set) return set.comparator();
        return elements instanceof PriorityQueue<?> queue ? queue.comparator() : null;
    }

    private void heapify() {
        for (int i = size / 2 - 1; i >= 0; i--) sink(i, heap[i]);
    }

    private E removeAt(int index) {
        Object removed = heap[index];
        fill(index);
        return (E) removed;
    }

    /** Puts the last element in the hole. This and the next two return where it came to rest. */
    private int fill(int hole) {
        Object last = heap[--size];
        heap[size] = null;
        changes++;
        if (hole == size) return hole;
        int rest = sink(hole, last);
        return rest == hole ? rise(hole, last) : rest;
    }

    private int rise(int hole, Object element) {
        while (hole > 0) {
            int parent = (hole - 1) >>> 1;
            if (Orders.compare(order, element, heap[parent]) >= 0) break;
            heap[hole] = heap[parent];
            hole = parent;
        }
        heap[hole] = element;
        return hole;
    }

    private int sink(int hole, Object element) {
        Object[] items = heap;
        for (int child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && Orders.compare(order, items[child], items[child + 1]) > 0)
                child++;
            if (Orders.compare(order, element, items[child]) <= 0) break;
            items[hole] = items[child];
        }
        items[hole] = element;
        return hole;
    }
}
