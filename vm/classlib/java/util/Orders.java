package java.util;

/** Natural order and its reverse. Throughout the library a null comparator means natural order. */
final class Orders {
    static final Comparator<Object> NATURAL = new Natural();
    static final Comparator<Object> REVERSE = new Reversed<>(NATURAL);

    private Orders() {}

    @SuppressWarnings("unchecked")
    static <T> int compare(Comparator<? super T> order, Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : order.compare((T) a, (T) b);
    }

    static <T> Comparator<T> nullsAt(int end, Comparator<? super T> order) {
        return (a, b) -> {
            if (a == null) return b == null ? 0 : end;
            if (b == null) return -end;
            return order == null ? 0 : order.compare(a, b);
        };
    }

    private static final class Natural implements Comparator<Object> {
        public int compare(Object a, Object b) { return Orders.compare(null, a, b); }
    }

    static final class Reversed<T> implements Comparator<T> {
        private final Comparator<T> forward;

        Reversed(Comparator<T> forward) { this.forward = forward; }

        public int compare(T a, T b) { return forward.compare(b, a); }
        public Comparator<T> reversed() { return forward; }
    }
}
