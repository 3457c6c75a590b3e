package java.util.concurrent;

/** A blocking queue of fixed capacity. */
public class ArrayBlockingQueue<E> extends MonitorQueue<E> implements BlockingQueue<E> {
    public ArrayBlockingQueue(int capacity) { super(capacity); }
    public ArrayBlockingQueue(int capacity, boolean fair) { super(capacity); }
}
