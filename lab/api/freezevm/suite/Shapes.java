package freezevm.suite;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Publishes structures that take several constructors, where placements differ most. */
@State(Scope.Thread)
public class Shapes {
    static final class Pair {
        final Fields.Final1 left;
        final Fields.Final1 right;

        Pair(long value) {
            left = new Fields.Final1(value);
            right = new Fields.Final1(value);
        }
    }

    static final class Table {
        final long[] cells = new long[4];

        Table(long value) {
            for (int i = 0; i < cells.length; i++) cells[i] = value;
        }
    }

    static class Base {
        final long a;

        Base(long value) { a = value; }
    }

    static class Middle extends Base {
        final long b;

        Middle(long value) {
            super(value);
            b = value;
        }
    }

    static final class Derived extends Middle {
        final long c;

        Derived(long value) { this(value, value); }

        Derived(long inherited, long own) {
            super(inherited);
            c = own;
        }
    }

    record Node(long value, Node next) {}

    long value = 42;
    int length = 8;
    Object published;

    @Benchmark
    public void nested() {
        published = new Pair(value);
    }

    @Benchmark
    public void array() {
        published = new Table(value);
    }

    @Benchmark
    public void chain() {
        published = new Derived(value);
    }

    @Benchmark
    public void listOf8() {
        Node head = null;
        for (int i = 0; i < length; i++) head = new Node(value, head);
        published = head;
    }
}
