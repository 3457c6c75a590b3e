package java.util;

import java.io.Serializable;
import java.util.function.Predicate;

/** What `List.of` returns. The field is final, so the list is safe to publish through a race. */
@SuppressWarnings("unchecked")
final class ImmutableList<E> extends AbstractList<E> implements RandomAccess, Serializable {
    private final Object[] items;

    private ImmutableList(Object[] items) { this.items = items; }

    /** Keeps the array, which nobody else may hold. */
    static <E> List<E> of(Object... items) {
        for (Object item : items) Objects.requireNonNull(item);
        return new ImmutableList<>(items);
    }

    static <E> List<E> copyOf(Collection<? extends E> elements) {
        return elements instanceof ImmutableList ? (List<E>) elements
                                                 : (List<E>) List.of(elements.toArray());
    }

    public int size() { return items.length; }

    /** On `java`, a wrong index into a list of one or two has a message of its own. */
    public E get(int index) {
        if ((index < 0 || index >= items.length) && (items.length == 1 || items.length == 2)) {
            throw new IndexOutOfBoundsException("Index: " + index + " Size: " + items.length);
        }
        return (E) items[index];
    }

    public boolean contains(Object element) { return indexOf(element) >= 0; }
    public int indexOf(Object element) { return super.indexOf(Objects.requireNonNull(element)); }

    // These must refuse even when they would change nothing.

    public boolean addAll(Collection<? extends E> elements) { throw Unmodifiable.refusal(); }
    public boolean remove(Object element) { throw Unmodifiable.refusal(); }
    public boolean removeAll(Collection<?> elements) { throw Unmodifiable.refusal(); }
    public boolean retainAll(Collection<?> elements) { throw Unmodifiable.refusal(); }
    public boolean removeIf(Predicate<? super E> condition) { throw Unmodifiable.refusal(); }
    public void sort(Comparator<? super E> order) { throw Unmodifiable.refusal(); }
    public void clear() { throw Unmodifiable.refusal(); }
}
