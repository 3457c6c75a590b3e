package java.util;

/** Equality and hashing as every set defines them. */
public abstract class AbstractSet<E> extends AbstractCollection<E> implements Set<E> {
    protected AbstractSet() {}

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof Set<?> that) || that.size() != size()) return false;
        try {
            return containsAll(that);
        } catch (ClassCastException | NullPointerException foreignElement) {
            return false;
        }
    }

    public int hashCode() {
        int hash = 0;
        for (E element : this) hash += Objects.hashCode(element);
        return hash;
    }

    /** Walks the smaller of the two collections. */
    public boolean removeAll(Collection<?> elements) {
        if (elements.size() >= size()) return super.removeAll(elements);
        boolean changed = false;
        for (Object element : elements) changed |= remove(element);
        return changed;
    }
}
