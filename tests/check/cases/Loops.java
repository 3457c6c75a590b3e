// Loops that look idle to the search of interleavings, and are not.
//
//   freezevm check Loops.java --library=small --engine=interp --against=none --interleave-first --test Nodes
//     WalksAlikeNodes: forbidden ERROR | TERMINATED
//   freezevm check Loops.java --library=small --engine=jit --against=none --interleave-first --test Sleeps
//     WalksAndSleeps: ok -1 | 1
//   freezevm check Loops.java --library=small --engine=interp --against=none --interleave-first --time-limit=2 --test Spins
//     SpinsTillLateWrite: incomplete TERMINATED (raise)
import static org.openjdk.jcstress.annotations.Expect.*;

import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Loops {
    // No register holds a node while its box is used, so the next node may get its name.
    @JCStressTest(Mode.Termination) @State
    @Outcome(id = {"TERMINATED", "STALE"}, expect = ACCEPTABLE)
    public static class WalksAlikeNodes {
        static class Node { Box box = new Box(); }
        static class Box { Node next; }
        volatile Node first;
        volatile int v;

        @Signal public void w() {
            for (int i = 1; i < 400; i++) v = i;
            Node n = null;
            for (int i = 0; i < 4; i++) { Node m = new Node(); m.box.next = n; n = m; }
            first = n;
        }
        @Actor public void r() {
            int x = v;
            Object mine = new Object();
            Node n = first;
            if (n == null) return;
            while (n != null) {
                Box b = n.box;
                for (int i = 0; i < 40; i++) synchronized (mine) {}
                n = b.next;
            }
            throw new IllegalStateException();
        }
    }

    // The sleeps add up to more than the wait.
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class WalksAndSleeps {
        static class Node { volatile Node next; }
        volatile Node first;
        volatile int step;
        final CountDownLatch done = new CountDownLatch(1);

        static Node list(int length) {
            if (length == 0) return null;
            Node node = new Node();
            node.next = list(length - 1);
            return node;
        }

        @Actor public void waiter(I_Result r) {
            Node ring = first = new Node();
            first = list(2);
            ring.next = ring;
            for (int i = 1; i < 400; i++) step = i;
            first = list(40);
            step = -1;
            try { r.r1 = done.await(2, TimeUnit.SECONDS) ? 1 : -1; } catch (InterruptedException e) {}
        }
        @Actor public void walker() {
            Node early = first;
            if (early != null) early = early.next;
            while (step != -1) {}
            try { for (Node n = first; n != null; n = n.next.next) Thread.sleep(200); } catch (InterruptedException e) {}
            done.countDown();
        }
    }

    // The spin is seen long before the write that races with it.
    @JCStressTest(Mode.Termination) @State
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    public static class SpinsTillLateWrite {
        final AtomicInteger flag = new AtomicInteger();
        volatile int v;

        @Actor public void a() { int x = v + v + v + v; while (flag.getOpaque() == 0) {} }
        @Signal public void z() { for (int i = 1; i < 400; i++) v = i; flag.setOpaque(1); }
    }
}
