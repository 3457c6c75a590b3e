// Actors and objects that are alike, or only seem so.
//
//   freezevm check Alike.java --library=small --interleave-first
//     Tickets: ok 36
//     OddOneOut: ok 0, 1, 2 | 0, 2, 7 | 1, 0, 2 | 1, 2, 0 | 2, 0, 7 | 2, 1, 0
//     HashOfOther: ok 0, 0 | 0, 1 | 1, 0
//     LongWalk: ok 0 | 4
//     SameOrNot: ok 0 | 1
import static org.openjdk.jcstress.annotations.Expect.*;

import java.util.concurrent.atomic.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Alike {
    @Outcome(expect = ACCEPTABLE)
    static class Any {}

    static class Node {
        volatile Node next;
        int hash, item;
    }

    @JCStressTest
    @State
    public static class Tickets extends Any {
        final AtomicInteger next = new AtomicInteger();
        volatile int served;
        int count, sum;

        void work() {
            for (int mine = next.getAndIncrement(); served != mine;) {}
            sum += ++count;
            served++;
        }

        @Actor public void t1() { work(); }
        @Actor public void t2() { work(); }
        @Actor public void t3() { work(); }
        @Actor public void t4() { work(); }
        @Actor public void t5() { work(); }
        @Actor public void t6() { work(); }
        @Actor public void t7() { work(); }
        @Actor public void t8() { work(); }
        @Arbiter public void end(I_Result r) { r.r1 = sum; }
    }

    // Alone, the third does as the others do.
    @JCStressTest
    @State
    public static class OddOneOut extends Any {
        final AtomicInteger next = new AtomicInteger();

        @Actor public void t1(III_Result r) { r.r1 = next.getAndIncrement(); }
        @Actor public void t2(III_Result r) { r.r2 = next.getAndIncrement(); }
        @Actor public void t3(III_Result r) {
            int mine = next.getAndIncrement();
            r.r3 = mine == 1 ? 7 : mine;
        }
    }

    // A hash belongs to the object, whatever a thread calls that.
    @JCStressTest
    @State
    public static class HashOfOther extends Any {
        volatile Node last;

        int work() {
            Node mine = new Node();
            mine.hash = mine.hashCode();
            last = mine;
            Node seen = last;
            return seen.hash != seen.hashCode() ? -1 : seen == mine ? 0 : 1;
        }

        @Actor public void t1(II_Result r) { r.r1 = work(); }
        @Actor public void t2(II_Result r) { r.r2 = work(); }
    }

    // The reader makes the same move at each node, and does not spin.
    @JCStressTest
    @State
    public static class LongWalk extends Any {
        volatile Node first;

        @Actor public void writer() {
            Node node = new Node();
            node.item = 4;
            for (int i = 0; i < 4; i++) {
                Node before = new Node();
                before.next = node;
                node = before;
            }
            first = node;
        }
        @Actor public void reader(I_Result r) {
            Node node = first;
            if (node == null) return;
            while (node.next != null) node = node.next;
            r.r1 = node.item;
        }
    }

    // The two nodes have equal contents.
    @JCStressTest
    @State
    public static class SameOrNot extends Any {
        volatile Node last;

        @Actor public void writer() {
            last = new Node();
            last = new Node();
        }
        @Actor public void reader(I_Result r) {
            Node first = last;
            r.r1 = first != null && first != last ? 1 : 0;
        }
    }
}
