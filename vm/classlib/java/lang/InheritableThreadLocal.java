package java.lang;

/** A thread-local whose copy in a new thread starts from that of the thread that made it. */
public class InheritableThreadLocal<T> extends ThreadLocal<T> {
    public InheritableThreadLocal() {}

    protected T childValue(T parentValue) { return parentValue; }

    void adopt(Thread thread) { thread.inheritable = new Link(this, thread.inheritable); }

    static void inherit(Thread parent, Thread child) {
        for (Link link = parent.inheritable; link != null; link = link.next)
            link.local.pass(parent, child);
    }

    @SuppressWarnings("unchecked")
    private void pass(Thread parent, Thread child) {
        Copy copy = copyOf(parent);
        if (copy.isSet) copyOf(child).set(childValue((T) copy.value));
    }

    static final class Link {
        final InheritableThreadLocal<?> local;
        final Link next;

        Link(InheritableThreadLocal<?> local, Link next) {
            this.local = local;
            this.next = next;
        }
    }
}
