package java.util.concurrent;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.Predicate;

/** A list that each change replaces with a copy, so that readers need no lock. */
public class CopyOnWriteArrayList<E> extends AbstractList<E> implements RandomAccess {
    private volatile List<E> items;

    public CopyOnWriteArrayList() { items = new ArrayList<>(); }

    public CopyOnWriteArrayList(Collection<? extends E> elements) {
        items = new ArrayList<>(elements);
    }

    public int size() { return items.size(); }
    public E get(int index) { return items.get(index); }
    public Iterator<E> iterator() { return listIterator(0); }

    public ListIterator<E> listIterator(int index) {
        return Collections.unmodifiableList(items).listIterator(index);
    }

    public E set(int index, E element) { return change(copy -> copy.set(index, element)); }
    public boolean add(E element) { return change(copy -> copy.add(element)); }

    public void add(int index, E element) {
        change(copy -> copy.addAll(index, Collections.singletonList(element)));
    }

    public boolean addAll(Collection<? extends E> elements) {
        return change(copy -> copy.addAll(elements));
    }

    public synchronized boolean addIfAbsent(E element) {
        return !contains(element) && add(element);
    }

    public E remove(int index) { return change(copy -> copy.remove(index)); }
    public boolean remove(Object element) { return change(copy -> copy.remove(element)); }

    public boolean removeIf(Predicate<? super E> condition) {
        return change(copy -> copy.removeIf(condition));
    }

    public boolean removeAll(Collection<?> elements) { return removeIf(elements::contains); }

    public boolean retainAll(Collection<?> elements) {
        return change(copy -> copy.retainAll(elements));
    }

    public synchronized void clear() { items = new ArrayList<>(); }

    public synchronized void sort(Comparator<? super E> order) {
        List<E> copy = new ArrayList<>(items);
        copy.sort(order);
        items = copy;
    }

    private synchronized<R> R change(Function<List<E>, R> edit) {
        List<E> copy = new ArrayList<>(items);
        R result = edit.apply(copy);
        items = copy;
        return result;
    }
}
