package java.util.concurrent;

/** A blocking queue that is unbounded unless it is given a capacity. */
public class LinkedBlockingQueue<E> extends MonitorQueue<E> implements BlockingQueue<E> {
    public LinkedBlockingQueue() { super(Integer.MAX_VALUE); }
    public LinkedBlockingQueue(int capacity) { super(capacity); }
}
