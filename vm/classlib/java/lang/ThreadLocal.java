package java.lang;

import freezevm.internal.Memory;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A variable of which each thread has its own copy.
 *
 * <p>The copies hang from the variable, not from the threads, so they are collected with it and
 * no weak reference is needed. The list of them is immutable, and its final fields publish it: a
 * thread-local orders nothing between its threads, which could hide a race from the checker.
 */
public class ThreadLocal<T> {
    private static final long HEAD = Memory.fieldOffset(ThreadLocal.class, "head");
    private static final int SWEEP_EVERY = 16;

    private Node head;

    public ThreadLocal() {}

    public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
        return new Supplied<>(Objects.requireNonNull(supplier));
    }

    protected T initialValue() { return null; }

    @SuppressWarnings("unchecked")
    public T get() {
        Copy copy = copyOf(Thread.currentThread());
        if (!copy.isSet) copy.set(initialValue());
        return (T) copy.value;
    }

    public void set(T value) { copyOf(Thread.currentThread()).set(value); }

    public void remove() {
        Copy copy = copyOf(Thread.currentThread());
        copy.value = null;
        copy.isSet = false;
    }

    /** Is told of each thread's first use. */
    void adopt(Thread thread) {}

    final Copy copyOf(Thread thread) {
        Node first = (Node) Memory.getReference(this, HEAD, Memory.OPAQUE);
        for (Node node = first; node != null; node = node.next) {
            if (node.thread == thread) return node.copy;
        }
        return addCopy(thread, first);
    }

    private Copy addCopy(Thread thread, Node first) {
        Copy copy = new Copy();
        for (Node expected = first;;) {
            Node added = new Node(thread, copy, sweep(expected));
            Object found =
                Memory.compareAndExchangeReference(this, HEAD, expected, added, Memory.OPAQUE);
            if (found == expected) break;
            expected = (Node) found;
        }
        adopt(thread);
        return copy;
    }

    /** The same list, or now and then a copy of it without the threads that have ended. */
    private static Node sweep(Node list) {
        if (list == null || list.length % SWEEP_EVERY != 0) return list;
        Node kept = null;
        for (Node node = list; node != null; node = node.next) {
            if (!node.thread.hasEnded()) kept = new Node(node.thread, node.copy, kept);
        }
        return kept;
    }

    static final class Copy {
        Object value;
        boolean isSet;

        void set(Object newValue) {
            value = newValue;
            isSet = true;
        }
    }

    private static final class Node {
        final Thread thread;
        final Copy copy;
        final Node next;
        final int length;

        Node(Thread thread, Copy copy, Node next) {
            this.thread = thread;
            this.copy = copy;
            this.next = next;
            length = next == null ? 1 : next.length + 1;
        }
    }

    private static final class Supplied<T> extends ThreadLocal<T> {
        private final Supplier<? extends T> supplier;

        Supplied(Supplier<? extends T> supplier) { this.supplier = supplier; }

        protected T initialValue() { return supplier.get(); }
    }
}
