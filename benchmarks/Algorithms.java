// Small real algorithms, to time `check` on. A number in a name is the count of threads.
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.VarHandle;
import java.util.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Algorithms {
    @Outcome(expect = ACCEPTABLE)
    @Outcome(id = "uncaught.*", expect = ACCEPTABLE)
    static class Any {}

    static class Treiber extends Any {
        static class Node {
            final int item;
            Node next;
            Node(int item) { this.item = item; }
        }
        final AtomicReference<Node> top = new AtomicReference<>();
        void push(int item) {
            Node n = new Node(item);
            do n.next = top.get();
            while (!top.compareAndSet(n.next, n));
        }
        int pop() {
            for (;;) {
                Node n = top.get();
                if (n == null) return -1;
                if (top.compareAndSet(n, n.next)) return n.item;
            }
        }
        int work(int me) {
            push(me);
            return pop();
        }
    }

    static class Queue extends Any {
        static class Node {
            final int item;
            final AtomicReference<Node> next = new AtomicReference<>();
            Node(int item) { this.item = item; }
        }
        final AtomicReference<Node> head = new AtomicReference<>(new Node(0)),
                                    tail = new AtomicReference<>(head.get());
        void put(int item) {
            Node n = new Node(item);
            for (;;) {
                Node last = tail.get(), after = last.next.get();
                if (after != null)
                    tail.compareAndSet(last, after);
                else if (last.next.compareAndSet(null, n)) {
                    tail.compareAndSet(last, n);
                    return;
                }
            }
        }
        int take() {
            for (;;) {
                Node first = head.get(), last = tail.get(), after = first.next.get();
                if (after == null) return -1;
                if (first == last)
                    tail.compareAndSet(last, after);
                else if (head.compareAndSet(first, after))
                    return after.item;
            }
        }
        int work(int me) {
            put(me);
            return take();
        }
    }
    static class QueueOneOp extends Queue {
        int work(int me) {
            if (me % 2 == 0) return take();
            put(me);
            return 0;
        }
    }

    static class Seqlock extends Any {
        final AtomicInteger version = new AtomicInteger();
        int a, b;
        int work(int me) {
            for (;;) {
                int v = version.get();
                if ((v & 1) != 0) continue;
                if (me % 2 == 1) {
                    if (!version.compareAndSet(v, v + 1)) continue;
                    VarHandle.storeStoreFence();
                    a = me;
                    b = me;
                    version.set(v + 2);
                    return 0;
                }
                int x = a, y = b;
                VarHandle.acquireFence();
                if (version.get() == v) return x == y ? x : -1;
            }
        }
    }

    static class Ticket extends Any {
        final AtomicInteger next = new AtomicInteger();
        volatile int serving;
        int count;
        int work(int me) {
            int t = next.getAndIncrement();
            while (serving != t) Thread.onSpinWait();
            int c = ++count;
            serving = t + 1;
            return c;
        }
    }

    static class Swap extends Any {
        final AtomicInteger held = new AtomicInteger();
        int count;
        int work(int me) {
            while (held.getAndSet(1) != 0) {
            }
            int c = ++count;
            held.set(0);
            return c;
        }
    }

    static class Reentrant extends Any {
        final Lock lock = new ReentrantLock();
        int count;
        int work(int me) {
            lock.lock();
            try {
                return ++count;
            } finally {
                lock.unlock();
            }
        }
    }

    static class FinalMap extends Any {
        static class Table {
            final Map<Integer, Integer> map = new HashMap<>();
            Table() {
                map.put(1, 10);
                map.put(2, 20);
            }
        }
        Table table;
        int work(int me) {
            Table t = table;
            if (t == null) synchronized (this) {
                    if ((t = table) == null) table = t = new Table();
                }
            return t.map.get(1 + me % 2);
        }
    }

    static class RacyMap extends Any {
        Map<Integer, Integer> map;
        int work(int me) {
            Map<Integer, Integer> m = map;
            if (m == null) synchronized (this) {
                    if ((m = map) == null) {
                        m = new HashMap<>();
                        m.put(1, 10);
                        m.put(2, 20);
                        map = m;
                    }
                }
            return m.getOrDefault(1 + me % 2, -1);
        }
    }

    static class RacyList extends Any {
        List<Integer> list;
        int work(int me) {
            List<Integer> l = list;
            if (l == null) synchronized (this) {
                    if ((l = list) == null) {
                        l = new ArrayList<>();
                        l.add(10);
                        l.add(20);
                        list = l;
                    }
                }
            return l.get(me % 2);
        }
    }

    static class Text extends Any {
        String text;
        int id = 12345;
        int work(int me) {
            String t = text;
            if (t == null) text = t = "request-" + id;
            return t.hashCode();
        }
    }

    static class FinalArray extends Any {
        static class Table {
            final int[] cells = new int[32];
            Table() { Arrays.fill(cells, 1); }
        }
        Table table;
        int work(int me) {
            Table t = table;
            if (t == null) table = t = new Table();
            int sum = 0;
            for (int c : t.cells) sum += c;
            return sum;
        }
    }

    @JCStressTest
    @State
    public static class Treiber2 extends Treiber {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class Treiber3 extends Treiber {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class Treiber4 extends Treiber {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class Treiber5 extends Treiber {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class Treiber8 extends Treiber {
        @Actor
        public void t1(IIIIIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIIIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIIIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIIIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIIIIII_Result r) {
            r.r5 = work(5);
        }
        @Actor
        public void t6(IIIIIIII_Result r) {
            r.r6 = work(6);
        }
        @Actor
        public void t7(IIIIIIII_Result r) {
            r.r7 = work(7);
        }
        @Actor
        public void t8(IIIIIIII_Result r) {
            r.r8 = work(8);
        }
    }

    @JCStressTest
    @State
    public static class Queue2 extends Queue {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class Queue3 extends Queue {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class Queue4 extends Queue {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class Queue5 extends Queue {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class Queue6 extends Queue {
        @Actor
        public void t1(IIIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIIII_Result r) {
            r.r5 = work(5);
        }
        @Actor
        public void t6(IIIIII_Result r) {
            r.r6 = work(6);
        }
    }

    @JCStressTest
    @State
    public static class QueueOneOp2 extends QueueOneOp {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class QueueOneOp3 extends QueueOneOp {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class QueueOneOp4 extends QueueOneOp {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class QueueOneOp5 extends QueueOneOp {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class Seqlock2 extends Seqlock {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class Seqlock3 extends Seqlock {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class Seqlock4 extends Seqlock {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class Seqlock5 extends Seqlock {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class Seqlock8 extends Seqlock {
        @Actor
        public void t1(IIIIIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIIIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIIIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIIIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIIIIII_Result r) {
            r.r5 = work(5);
        }
        @Actor
        public void t6(IIIIIIII_Result r) {
            r.r6 = work(6);
        }
        @Actor
        public void t7(IIIIIIII_Result r) {
            r.r7 = work(7);
        }
        @Actor
        public void t8(IIIIIIII_Result r) {
            r.r8 = work(8);
        }
    }

    @JCStressTest
    @State
    public static class Ticket2 extends Ticket {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class Ticket3 extends Ticket {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class Ticket4 extends Ticket {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class Ticket5 extends Ticket {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class Ticket8 extends Ticket {
        @Actor
        public void t1(IIIIIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIIIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIIIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIIIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIIIIII_Result r) {
            r.r5 = work(5);
        }
        @Actor
        public void t6(IIIIIIII_Result r) {
            r.r6 = work(6);
        }
        @Actor
        public void t7(IIIIIIII_Result r) {
            r.r7 = work(7);
        }
        @Actor
        public void t8(IIIIIIII_Result r) {
            r.r8 = work(8);
        }
    }

    @JCStressTest
    @State
    public static class Swap2 extends Swap {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class Swap3 extends Swap {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class Swap4 extends Swap {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class Swap5 extends Swap {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class Reentrant2 extends Reentrant {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class Reentrant3 extends Reentrant {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class Reentrant4 extends Reentrant {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class Reentrant5 extends Reentrant {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class FinalMap2 extends FinalMap {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class FinalMap3 extends FinalMap {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class FinalMap4 extends FinalMap {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class FinalMap5 extends FinalMap {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class RacyMap2 extends RacyMap {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class RacyMap3 extends RacyMap {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class RacyMap4 extends RacyMap {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class RacyMap5 extends RacyMap {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class RacyList2 extends RacyList {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class RacyList3 extends RacyList {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class RacyList4 extends RacyList {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class RacyList5 extends RacyList {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class Text2 extends Text {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class Text3 extends Text {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class Text4 extends Text {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class Text5 extends Text {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }

    @JCStressTest
    @State
    public static class FinalArray2 extends FinalArray {
        @Actor
        public void t1(II_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(II_Result r) {
            r.r2 = work(2);
        }
    }

    @JCStressTest
    @State
    public static class FinalArray3 extends FinalArray {
        @Actor
        public void t1(III_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(III_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(III_Result r) {
            r.r3 = work(3);
        }
    }

    @JCStressTest
    @State
    public static class FinalArray4 extends FinalArray {
        @Actor
        public void t1(IIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIII_Result r) {
            r.r4 = work(4);
        }
    }

    @JCStressTest
    @State
    public static class FinalArray5 extends FinalArray {
        @Actor
        public void t1(IIIII_Result r) {
            r.r1 = work(1);
        }
        @Actor
        public void t2(IIIII_Result r) {
            r.r2 = work(2);
        }
        @Actor
        public void t3(IIIII_Result r) {
            r.r3 = work(3);
        }
        @Actor
        public void t4(IIIII_Result r) {
            r.r4 = work(4);
        }
        @Actor
        public void t5(IIIII_Result r) {
            r.r5 = work(5);
        }
    }
}
