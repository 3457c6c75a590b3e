package java.util;

/** A vector used from its end. */
public class Stack<E> extends Vector<E> {
    public Stack() {}

    public boolean empty() { return size() == 0; }
    public synchronized E peek() { return get(top()); }
    public synchronized E pop() { return remove(top()); }

    public E push(E element) {
        add(element);
        return element;
    }

    public synchronized int search(Object element) {
        int index = lastIndexOf(element);
        return index < 0 ? -1 : size() - index;
    }

    private int top() {
        if (size() == 0) throw new EmptyStackException();
        return size() - 1;
    }
}
