package java.util.concurrent;

import java.util.Collection;

/** An unbounded queue that any thread may use. */
public class ConcurrentLinkedQueue<E> extends MonitorQueue<E> {
    public ConcurrentLinkedQueue() { super(Integer.MAX_VALUE); }

    public ConcurrentLinkedQueue(Collection<? extends E> elements) {
        this();
        addAll(elements);
    }
}
