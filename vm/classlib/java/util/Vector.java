package java.util;

import java.io.Serializable;

/** An array list whose operations are synchronized. */
@SuppressWarnings("unchecked")
public class Vector<E> extends AbstractList<E> implements RandomAccess, Cloneable, Serializable {
    private ArrayList<E> items;

    public Vector() { items = new ArrayList<>(); }
    public Vector(int capacity) { items = new ArrayList<>(capacity); }
    public Vector(Collection<? extends E> elements) { items = new ArrayList<>(elements); }

    public synchronized int size() { return items.size(); }
    public synchronized E get(int index) { return items.get(checked(index)); }
    public synchronized E set(int index, E element) { return items.set(checked(index), element); }
    public synchronized boolean contains(Object element) { return items.contains(element); }
    public synchronized Object[] toArray() { return items.toArray(); }
    public synchronized boolean add(E element) { return reshape().add(element); }
    public synchronized void add(int index, E element) { reshape().add(index, element); }

    public synchronized boolean addAll(Collection<? extends E> elements) {
        return reshape().addAll(elements);
    }

    public synchronized E remove(int index) { return reshape().remove(checked(index)); }
    public synchronized boolean remove(Object element) { return reshape().remove(element); }
    public synchronized void clear() { reshape().clear(); }
    public synchronized E firstElement() { return nonEmpty().get(0); }
    public synchronized E lastElement() { return nonEmpty().get(items.size() - 1); }
    public E elementAt(int index) { return get(index); }
    public void setElementAt(E element, int index) { set(index, element); }
    public void addElement(E element) { add(element); }
    public void insertElementAt(E element, int index) { add(index, element); }
    public boolean removeElement(Object element) { return remove(element); }
    public void removeElementAt(int index) { remove(index); }
    public void removeAllElements() { clear(); }
    public Enumeration<E> elements() { return Collections.enumeration(this); }

    public synchronized Object clone() {
        Vector<E> copy = (Vector<E>) shallowCopy();
        copy.items = new ArrayList<>(items);
        return copy;
    }

    private ArrayList<E> reshape() {
        modCount++;
        return items;
    }

    private int checked(int index) {
        if (index < 0 || index >= items.size()) throw new ArrayIndexOutOfBoundsException(index);
        return index;
    }

    private List<E> nonEmpty() {
        if (items.isEmpty()) throw new NoSuchElementException();
        return items;
    }
}
