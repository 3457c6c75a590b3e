package java.util.concurrent;

import java.util.AbstractQueue;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Iterator;
import java.util.Queue;

/** A bounded first-in, first-out queue behind one monitor: the base of the concurrent queues. */
abstract class MonitorQueue<E> extends AbstractQueue<E> {
    private final Queue<E> items = new ArrayDeque<>();
    private final int capacity;

    MonitorQueue(int capacity) {
        if (capacity <= 0) throw new IllegalArgumentException();
        this.capacity = capacity;
    }

    public synchronized int size() { return items.size(); }
    public synchronized int remainingCapacity() { return capacity - items.size(); }
    public synchronized E peek() { return items.peek(); }
    public synchronized Iterator<E> iterator() { return new Snapshot<>(items, this::remove); }

    public synchronized boolean offer(E element) {
        notifyAll();
        return items.size() < capacity && items.add(element);
    }

    public synchronized E poll() {
        notifyAll();
        return items.poll();
    }

    public synchronized boolean remove(Object element) {
        notifyAll();
        return items.remove(element);
    }

    public synchronized void put(E element) throws InterruptedException {
        Waits.checkInterrupt();
        while (items.size() == capacity) wait();
        offer(element);
    }

    public synchronized E take() throws InterruptedException {
        Waits.checkInterrupt();
        while (items.isEmpty()) wait();
        return poll();
    }

    public synchronized boolean offer(E element, long timeout, TimeUnit unit)
        throws InterruptedException {
        return Waits.until(this, () -> items.size() < capacity, timeout, unit) && offer(element);
    }

    public synchronized E poll(long timeout, TimeUnit unit) throws InterruptedException {
        return Waits.until(this, () -> !items.isEmpty(), timeout, unit) ? poll() : null;
    }

    public synchronized int drainTo(Collection<? super E> target) {
        int count = items.size();
        while (!items.isEmpty()) target.add(poll());
        return count;
    }
}
