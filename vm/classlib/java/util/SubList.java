package java.util;

/** A window on a list. It is void once the list changes shape by another route. */
final class SubList<E> extends AbstractList<E> {
    private final AbstractList<E> whole;
    private final int offset;
    private int size;

    SubList(AbstractList<E> whole, int offset, int size) {
        this.whole = whole;
        this.offset = offset;
        this.size = size;
        this.modCount = whole.modCount;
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
        size += change;
        modCount = whole.modCount;
    }
}
