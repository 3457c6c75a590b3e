package java.util;

import java.io.Serializable;

/** A ring of doubly linked nodes, closed by one that holds no element. */
@SuppressWarnings("unchecked")
public class LinkedList<E>
    extends AbstractSequentialList<E> implements List<E>, Deque<E>, Cloneable, Serializable {
    private static final class Link<E> {
        E element;
        Link<E> previous = this;
        Link<E> next = this;
    }

    private Link<E> ends = new Link<>();
    private int size;

    public LinkedList() {}
    public LinkedList(Collection<? extends E> elements) { addAll(elements); }

    public int size() { return size; }
    public ListIterator<E> listIterator(int index) { return new Cursor(checkGap(index, size)); }
    public void addFirst(E element) { insertBefore(ends.next, element); }
    public void addLast(E element) { insertBefore(ends, element); }
    public boolean add(E element) { return insertBefore(ends, element); }
    public boolean offer(E element) { return add(element); }
    public boolean offerFirst(E element) { return insertBefore(ends.next, element); }
    public boolean offerLast(E element) { return insertBefore(ends, element); }
    public void push(E element) { addFirst(element); }
    public E getFirst() { return real(ends.next).element; }
    public E getLast() { return real(ends.previous).element; }
    public E element() { return getFirst(); }
    public E peek() { return ends.next.element; }
    public E peekFirst() { return ends.next.element; }
    public E peekLast() { return ends.previous.element; }
    public E removeFirst() { return unlink(real(ends.next)); }
    public E removeLast() { return unlink(real(ends.previous)); }
    public E remove() { return removeFirst(); }
    public E pop() { return removeFirst(); }
    public E poll() { return pollFirst(); }
    public E pollFirst() { return size == 0 ? null : unlink(ends.next); }
    public E pollLast() { return size == 0 ? null : unlink(ends.previous); }
    public boolean removeFirstOccurrence(Object element) { return remove(element); }

    public boolean addAll(Collection<? extends E> elements) {
        Object[] added = elements.toArray();
        for (Object element : added) insertBefore(ends, (E) element);
        return added.length > 0;
    }

    public boolean removeLastOccurrence(Object element) {
        return removeNext(descendingIterator(), element);
    }

    public Iterator<E> descendingIterator() {
        Cursor cursor = new Cursor(size);
        return new Iterator<E>() {
            public boolean hasNext() { return cursor.hasPrevious(); }
            public E next() { return cursor.previous(); }
            public void remove() { cursor.remove(); }
        };
    }

    public void clear() {
        ends = new Link<>();
        size = 0;
        modCount++;
    }

    public Object clone() {
        LinkedList<E> copy = (LinkedList<E>) shallowCopy();
        copy.clear();
        copy.addAll(this);
        return copy;
    }

    private Link<E> real(Link<E> link) {
        if (link == ends) throw new NoSuchElementException();
        return link;
    }

    private boolean insertBefore(Link<E> next, E element) {
        Link<E> link = new Link<>();
        link.element = element;
        link.previous = next.previous;
        link.next = next;
        link.previous.next = link;
        next.previous = link;
        size++;
        modCount++;
        return true;
    }

    /** Cuts the link's own pointers too: a stale word that names it then retains nothing else. */
    private E unlink(Link<E> link) {
        link.previous.next = link.next;
        link.next.previous = link.previous;
        link.previous = link.next = null;
        size--;
        modCount++;
        return link.element;
    }

    private final class Cursor implements ListIterator<E> {
        private Link<E> upcoming = ends;
        private Link<E> current;
        private int gap;
        private int seenChanges = modCount;

        Cursor(int gap) {
            this.gap = gap;
            if (gap < size / 2) {
                for (int i = 0; i <= gap; i++) upcoming = upcoming.next;
            } else {
                for (int i = size; i > gap; i--) upcoming = upcoming.previous;
            }
        }

        public boolean hasNext() { return gap < size; }
        public boolean hasPrevious() { return gap > 0; }
        public int nextIndex() { return gap; }
        public int previousIndex() { return gap - 1; }
        public void set(E element) { current().element = element; }

        public E next() {
            checkUnchangedSince(seenChanges);
            current = real(upcoming);
            upcoming = current.next;
            gap++;
            return current.element;
        }

        public E previous() {
            checkUnchangedSince(seenChanges);
            current = upcoming = real(upcoming.previous);
            gap--;
            return current.element;
        }

        public void add(E element) {
            checkUnchangedSince(seenChanges);
            insertBefore(upcoming, element);
            gap++;
            current = null;
            seenChanges = modCount;
        }

        public void remove() {
            if (current() == upcoming) {
                upcoming = upcoming.next;
            } else {
                gap--;
            }
            unlink(current);
            current = null;
            seenChanges = modCount;
        }

        private Link<E> current() {
            checkUnchangedSince(seenChanges);
            if (current == null) throw new IllegalStateException();
            return current;
        }
    }
}
