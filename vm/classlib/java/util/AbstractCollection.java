package java.util;

/** Everything a collection can do given only its iterator and its size. */
public abstract class AbstractCollection<E> implements Collection<E> {
    protected AbstractCollection() {}

    public abstract Iterator<E> iterator();
    public abstract int size();

    public boolean isEmpty() { return size() == 0; }
    public boolean add(E element) { throw new UnsupportedOperationException(); }
    public boolean contains(Object element) { return advancePast(iterator(), element); }
    public boolean remove(Object element) { return removeNext(iterator(), element); }
    public boolean removeAll(Collection<?> elements) { return removeWhere(elements, true); }
    public boolean retainAll(Collection<?> elements) { return removeWhere(elements, false); }

    public boolean containsAll(Collection<?> elements) {
        for (Object element : elements) {
            if (!contains(element)) return false;
        }
        return true;
    }

    public boolean addAll(Collection<? extends E> elements) {
        boolean changed = false;
        for (E element : elements) changed |= add(element);
        return changed;
    }

    public void clear() {
        for (Iterator<E> cursor = iterator(); cursor.hasNext(); cursor.remove()) cursor.next();
    }

    /** The size is only a hint, since a concurrent collection may change meanwhile. */
    public Object[] toArray() {
        Object[] array = new Object[size()];
        int count = 0;
        for (E element : this) {
            if (count == array.length) array = Arrays.copyOf(array, 2 * count + 1);
            array[count++] = element;
        }
        return count == array.length ? array : Arrays.copyOf(array, count);
    }

    @SuppressWarnings("unchecked")
    public <T> T[] toArray(T[] target) {
        Object[] array = toArray();
        if (target.length < array.length) {
            return Arrays.copyOf(array, array.length, (Class<T[]>) target.getClass());
        }
        System.arraycopy(array, 0, target, 0, array.length);
        if (target.length > array.length) target[array.length] = null;
        return target;
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (E element : this)
            text.add(element == this ? "(this Collection)" : String.valueOf(element));
        return text.toString();
    }

    /** A field-for-field copy of one of the library's cloneable collections. */
    final Object shallowCopy() {
        try {
            return super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Removes the next element that equals `wanted`, if there is one. */
    static boolean removeNext(Iterator<?> cursor, Object wanted) {
        if (!advancePast(cursor, wanted)) return false;
        cursor.remove();
        return true;
    }

    static boolean advancePast(Iterator<?> cursor, Object wanted) {
        while (cursor.hasNext()) {
            if (Objects.equals(wanted, cursor.next())) return true;
        }
        return false;
    }

    private boolean removeWhere(Collection<?> elements, boolean contained) {
        Objects.requireNonNull(elements);
        return Collection.super.removeIf(element -> elements.contains(element) == contained);
    }
}
