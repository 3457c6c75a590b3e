package java.util;

/** A stable sort of objects, which takes linear time on input that is already in order. */
final class MergeSort<T> {
    private static final int SHORT_RUN = 7;

    private final Object[] items;
    private final Object[] spare;
    private final Comparator<? super T> order;

    private MergeSort(Object[] items, int count, Comparator<? super T> order) {
        this.items = items;
        this.spare = new Object[count / 2 + 1];
        this.order = order;
    }

    static <T> void sort(T[] items, int from, int to, Comparator<? super T> order) {
        new MergeSort<T>(items, to - from, order).sort(from, to);
    }

    private void sort(int from, int to) {
        if (to - from <= SHORT_RUN) {
            for (int i = from + 1; i < to; i++) insert(from, i);
            return;
        }
        int middle = (from + to) >>> 1;
        sort(from, middle);
        sort(middle, to);
        if (precedes(items[middle], items[middle - 1])) merge(from, middle, to);
    }

    private void insert(int from, int hole) {
        Object item = items[hole];
        for (; hole > from && precedes(item, items[hole - 1]); hole--)
            items[hole] = items[hole - 1];
        items[hole] = item;
    }

    private void merge(int from, int middle, int to) {
        int leftCount = middle - from;
        System.arraycopy(items, from, spare, 0, leftCount);
        int left = 0;
        int out = from;
        for (int right = middle; left < leftCount && right < to; out++) {
            items[out] = precedes(items[right], spare[left]) ? items[right++] : spare[left++];
        }
        System.arraycopy(spare, left, items, out, leftCount - left);
    }

    private boolean precedes(Object a, Object b) { return Orders.compare(order, a, b) < 0; }
}
