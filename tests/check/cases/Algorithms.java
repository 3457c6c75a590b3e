// Tests with far too many executions to enumerate one by one.
//
//   freezevm check Algorithms.java --library=small
//     Stack: ok 1, 2, 3 | 1, 3, 2 | 2, 1, 3 | 2, 3, 1 | 3, 1, 2 | 3, 2, 1
//     RacyStack: ok ... 1, 2, 3 | 1, 2, 0
//     LongTurns: ok 60
//     CachedTable: ok 32, 32, 32
//     KeptInObject: ok 0 | 1 | 2
//     FirstToThrow: forbidden uncaught java.lang.ArithmeticException | uncaught java.lang.IllegalStateException | uncaught java.lang.SecurityException
//   freezevm check Algorithms.java --library=small --model=jmm --test \.Stack|CachedTable
//     Stack: ok 1, 2, 3 | 1, 3, 2 | 2, 1, 3 | 2, 3, 1 | 3, 1, 2 | 3, 2, 1
//     CachedTable: ok 32, 32, 32
import static org.openjdk.jcstress.annotations.Expect.*;

import java.util.Arrays;
import java.util.concurrent.atomic.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Algorithms {
    @Outcome(expect = ACCEPTABLE)
    static class Any {}

    static class Treiber extends Any {
        static class Node {
            int item;
            Node next;
        }

        final AtomicReference<Node> top = new AtomicReference<>();

        void push(Node node) {
            do node.next = top.get();
            while (!top.compareAndSet(node.next, node));
        }

        int pop() {
            Node node;
            do node = top.get();
            while (!top.compareAndSet(node, node.next));
            return node.item;
        }

        int swap(int item) {
            Node node = new Node();
            node.item = item;
            push(node);
            return pop();
        }
    }

    // It has no race, so its interleavings decide it.
    @JCStressTest @State
    public static class Stack extends Treiber {
        @Actor public void a(III_Result r) { r.r1 = swap(1); }
        @Actor public void b(III_Result r) { r.r2 = swap(2); }
        @Actor public void c(III_Result r) { r.r3 = swap(3); }
    }

    // One race is enough for an outcome that no interleaving has: `c` sees the flag and not the data.
    @JCStressTest @State
    public static class RacyStack extends Treiber {
        int data, flag;

        @Actor public void a(III_Result r) { r.r1 = swap(1); data = 3; flag = 1; }
        @Actor public void b(III_Result r) { r.r2 = swap(2); }
        @Actor public void c(III_Result r) { r.r3 = flag == 1 ? data : -1; }
    }

    // With no race, a loop that ends may have more turns than --loop-bound.
    @JCStressTest @State
    public static class LongTurns extends Any {
        final AtomicInteger count = new AtomicInteger();

        void add() { for (int i = 0; i < 30; i++) count.getAndIncrement(); }

        @Actor public void a() { add(); }
        @Actor public void b() { add(); }
        @Arbiter public void total(I_Result r) { r.r1 = count.get(); }
    }

    // Each of the 32 reads could be stale but for the final-field rule.
    @JCStressTest @State
    public static class CachedTable extends Any {
        static class Table {
            final int[] cells = new int[32];
            Table() { Arrays.fill(cells, 1); }
        }

        Table cached;

        int sum() {
            Table table = cached;
            if (table == null) cached = table = new Table();
            int sum = 0;
            for (int cell : table.cells) sum += cell;
            return sum;
        }

        @Actor public void a(III_Result r) { r.r1 = sum(); }
        @Actor public void b(III_Result r) { r.r2 = sum(); }
        @Actor public void c(III_Result r) { r.r3 = sum(); }
    }

    // For a while, the value that was read is only in an object that no other thread can reach.
    @JCStressTest @State public static class KeptInObject extends Any {
        static class Note { int value; }
        final AtomicInteger noise = new AtomicInteger();
        volatile int count;
        volatile Note last;
        void makeNoise() { for (int i = 0; i < 6; i++) noise.getAndIncrement(); }
        @Actor public void keeper() { Note note = new Note(); note.value = count; noise.get(); last = note; }
        @Actor public void counter() { count = 1; count = 2; }
        @Actor public void one() { makeNoise(); }
        @Actor public void two() { makeNoise(); }
        @Actor public void three() { makeNoise(); }
        @Arbiter public void end(I_Result r) { r.r1 = last.value; }
    }

    // The outcome is the first thread's exception, whatever the later ones do.
    @JCStressTest @State public static class FirstToThrow extends Any {
        int x, y;
        @Actor public void first() { x = 1; x = 2; }
        @Actor public void second() {
            int seen = x;
            if (seen > 0) throw seen == 1 ? new ArithmeticException() : new IllegalStateException();
        }
        @Actor public void third() { throw new SecurityException(); }
        @Actor public void fourth(I_Result r) { r.r1 = y; }
    }
}
