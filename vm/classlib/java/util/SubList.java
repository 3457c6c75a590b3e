package java.util;

/** A window on a list. It is void once the list changes shape by another route. */
final class SubList<E> extends AbstractList<E> {
    private final AbstractList<E> whole;
    private final SubList<E> outer; // The window that this one was cut from, if any.
    private final int offset;
    private int size;

    SubList(AbstractList<E> list, int offset, int size) {
        this.outer = list instanceof SubList<E> window ? window : null;
        this.whole = outer == null ? list : outer.whole;
        this.offset = outer == null ? offset : outer.offset + offset;
        this.size = size;
        this.modCount = list.modCount;
    }

    public E get(int index) { return whole.get(locate(index)); }
    public E set(int index, E element) { return whole.set(locate(index), element); }

    public int size() {
        whole.checkUnchangedSince(modCount);
        return size;
    }

    public void add(int index, E element) {
        whole.add(offset + checkGap(index, size()), element);
        resized(1);
    }

    public E remove(int index) {
        E removed = whole.remove(locate(index));
        resized(-1);
        return removed;
    }

    protected void removeRange(int from, int to) {
        whole.checkUnchangedSince(modCount);
        whole.removeRange(offset + from, offset + to);
        resized(from - to);
    }

    private int locate(int index) { return offset + Objects.checkIndex(index, size()); }

    private void resized(int change) {
        for (SubList<E> window = this; window != null; window = window.outer) {
            window.size += change;
            window.modCount = whole.modCount;
        }
    }
}
