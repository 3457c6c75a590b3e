package java.util.concurrent;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.function.Consumer;

/** A cursor over a copy of a collection, whose `remove` reaches the original. */
final class Snapshot<E> implements Iterator<E> {
    private final Iterator<E> copy;
    private final Consumer<E> remover;
    private E current;

    Snapshot(Collection<E> elements, Consumer<E> remover) {
        this.copy = new ArrayList<>(elements).iterator();
        this.remover = remover;
    }

    public boolean hasNext() { return copy.hasNext(); }

    public E next() {
        current = copy.next();
        return current;
    }

    public void remove() {
        if (current == null) throw new IllegalStateException();
        remover.accept(current);
        current = null;
    }
}
