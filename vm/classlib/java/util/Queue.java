package java.util;

/** A collection with a head. Each operation comes in a form that throws and one that does not. */
public interface Queue<E> extends Collection<E> {
    boolean offer(E element);
    E remove();
    E poll();
    E element();
    E peek();
}
