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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A list that each change replaces with a copy, so that readers need no lock. */
public class CopyOnWriteArrayList<E> extends AbstractList<E> implements RandomAccess {
    private volatile List<E> items;

    public CopyOnWriteArrayList() { items = new ArrayList<>(); }

    public CopyOnWriteArrayList(Collection<? extends E> elements) {
        items = new ArrayList<>(elements);
    }

    public int size() { return items.size(); }
    public E get(int index) { return items.get(index); }
    public int lastIndexOf(Object element) { return items.lastIndexOf(element); }
    public Iterator<E> iterator() { return listIterator(0); }

    public ListIterator<E> listIterator(int index) {
        return Collections.unmodifiableList(items).listIterator(index);
    }

    public E set(int index, E element) { return change(copy -> copy.set(index, element)); }
    public boolean add(E element) { return change(copy -> copy.add(element)); }

    public void add(int index, E element) { edit(copy -> copy.add(index, element)); }

    public boolean addAll(int index, Collection<? extends E> elements) {
        return change(copy -> copy.addAll(index, elements));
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

    public void clear() { edit(List::clear); }
    public void sort(Comparator<? super E> order) { edit(copy -> copy.sort(order)); }
    public void replaceAll(UnaryOperator<E> mapping) { edit(copy -> copy.replaceAll(mapping)); }
    protected void removeRange(int from, int to) { edit(copy -> copy.subList(from, to).clear()); }

    public synchronized List<E> subList(int from, int to) {
        if (from < 0 || to > size() || from > to) throw new IndexOutOfBoundsException();
        return super.subList(from, to);
    }

    private void edit(Consumer<List<E>> edit) {
        change(copy -> {
            edit.accept(copy);
            return null;
        });
    }

    private synchronized<R> R change(Function<List<E>, R> edit) {
        List<E> copy = new ArrayList<>(items);
        R result = edit.apply(copy);
        if (copy.size() != items.size()) modCount++;
        items = copy;
        return result;
    }
}
