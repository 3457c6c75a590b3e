package java.util;

import java.io.Serializable;

/** A deque in a circular array whose length is a power of two. Unused slots are null. */
@SuppressWarnings("unchecked")
public class ArrayDeque<E>
    extends AbstractCollection<E> implements Deque<E>, Cloneable, Serializable {
    private Object[] ring = new Object[16];
    private int head;
    private int size;

    public ArrayDeque() {}
    public ArrayDeque(int expectedSize) {}
    public ArrayDeque(Collection<? extends E> elements) { addAll(elements); }

    public void addFirst(E element) {
        makeRoomFor(element);
        head = slot(-1);
        ring[head] = element;
        size++;
    }

    public void addLast(E element) {
        makeRoomFor(element);
        ring[slot(size++)] = element;
    }

    public E pollFirst() {
        if (size == 0) return null;
        E first = take(0);
        head = slot(1);
        return first;
    }

    public E pollLast() { return size == 0 ? null : take(size - 1); }

    public boolean offerFirst(E element) {
        addFirst(element);
        return true;
    }

    public boolean offerLast(E element) {
        addLast(element);
        return true;
    }

    public int size() { return size; }
    public boolean isEmpty() { return size == 0; }
    public boolean add(E element) { return offerLast(element); }
    public boolean offer(E element) { return offerLast(element); }
    public void push(E element) { addFirst(element); }
    public E peekFirst() { return (E) ring[head]; }
    public E peekLast() { return (E) ring[slot(size - 1)]; }
    public E peek() { return peekFirst(); }
    public E getFirst() { return AbstractQueue.present(peekFirst()); }
    public E getLast() { return AbstractQueue.present(peekLast()); }
    public E element() { return getFirst(); }
    public E poll() { return pollFirst(); }
    public E removeFirst() { return AbstractQueue.present(pollFirst()); }
    public E removeLast() { return AbstractQueue.present(pollLast()); }
    public E remove() { return removeFirst(); }
    public E pop() { return removeFirst(); }
    public boolean removeFirstOccurrence(Object element) { return remove(element); }

    public boolean removeLastOccurrence(Object element) {
        return removeNext(descendingIterator(), element);
    }

    public Iterator<E> iterator() { return new Cursor(0, 1); }
    public Iterator<E> descendingIterator() { return new Cursor(size - 1, -1); }

    public void clear() {
        while (size > 0) take(size - 1);
    }

    public ArrayDeque<E> clone() {
        ArrayDeque<E> copy = (ArrayDeque<E>) shallowCopy();
        copy.ring = ring.clone();
        return copy;
    }

    private int slot(int index) { return (head + index) & (ring.length - 1); }

    private E take(int index) {
        Object element = ring[slot(index)];
        ring[slot(index)] = null;
        size--;
        return (E) element;
    }

    private void makeRoomFor(E element) {
        Objects.requireNonNull(element);
        if (size == ring.length) grow();
    }

    private void grow() {
        Object[] larger = new Object[2 * size];
        System.arraycopy(ring, head, larger, 0, size - head);
        System.arraycopy(ring, 0, larger, size - head, head);
        ring = larger;
        head = 0;
    }

    private final class Cursor implements Iterator<E> {
        private final int direction;
        private int upcoming;
        private int seenSize = size;
        private boolean removable;

        Cursor(int first, int direction) {
            this.upcoming = first;
            this.direction = direction;
        }

        public boolean hasNext() { return upcoming >= 0 && upcoming < seenSize; }

        public E next() {
            if (!hasNext()) throw new NoSuchElementException();
            if (size != seenSize) throw new ConcurrentModificationException();
            Object element = ring[slot(upcoming)];
            upcoming += direction;
            removable = true;
            return (E) element;
        }

        public void remove() {
            if (!removable) throw new IllegalStateException();
            for (int i = upcoming - direction; i > 0; i--) ring[slot(i)] = ring[slot(i - 1)];
            pollFirst();
            if (direction > 0) upcoming--;
            seenSize--;
            removable = false;
        }
    }
}
