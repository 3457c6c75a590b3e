// Reads, and orders of writes, that look as if they could be left out, and cannot.
//
//   freezevm check Omitted.java --library=small --against=none --engine=interp --test Same
//     SameAsOwnWrite: ok -1, -1 | 1, 1
//     SameAsEarlierRead: ok -1, -1 | 1, 1
//   freezevm check Omitted.java --library=small --against=none --engine=interp --time-limit=100 --test Polls
//     PollsForEver: incomplete ... (goes round a loop)
//   freezevm check Omitted.java --library=small --model=jmm --test Fence
//     BeforeAcquireFence: forbidden 0, 0 | 0, 1 | 1, 0 | 1, 1
//   freezevm check Omitted.java --library=small --against=none --test Locks
//     LocksNewObject: ok 0, -1 | 0, 0 | 0, 1 | 1, 1
//   freezevm check Omitted.java --library=small --test Last
//     LastVolatileWrite: ok 1 | 2
//     LastPlainWrite: ok 1 | 2
//   freezevm check Omitted.java --library=small --test Last --model=jmm
//     LastVolatileWrite: ok 1 | 2
//     LastPlainWrite: ok 1 | 2
import java.lang.invoke.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Omitted {
    // In these two, only the arbiter's volatile read depends on the order of the writes.
    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LastVolatileWrite {
        volatile int x;
        @Actor public void a() { x = 1; }
        @Actor public void b() { x = 2; }
        @Arbiter public void end(I_Result r) { r.r1 = x; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LastPlainWrite {
        static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);
        final int[] x = new int[1];
        @Actor public void a() { x[0] = 1; }
        @Actor public void b() { x[0] = 2; }
        @Arbiter public void end(I_Result r) { r.r1 = (int) CELL.getVolatile(x, 0); }
    }

    // In these two, the read through `p` sees a later write of the same value, and so the next does.
    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SameAsOwnWrite {
        static class Box { int x; }
        final Box box = new Box();
        final int[] data = new int[2];
        Box ref;
        volatile int go;
        @Actor public void reader(II_Result r) {
            Box b = box; int[] d = data;
            b.x = 1;
            go = 1;
            Box p = ref;
            if (p == null) { r.r1 = r.r2 = -1; return; }
            r.r1 = p.x;
            r.r2 = d[b.x];
        }
        @Actor public void writer() {
            if (go == 0) return;
            data[1] = 1;
            VarHandle.releaseFence();
            box.x = 1;
            VarHandle.releaseFence();
            ref = box;
        }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SameAsEarlierRead {
        static class Box { int x; }
        final Box box = new Box();
        final int[] data = new int[2];
        Box ref;
        @Actor public void writer() {
            Box b = box;
            b.x = 1;
            data[1] = 1;
            VarHandle.releaseFence();
            b.x = 1;
            VarHandle.releaseFence();
            ref = b;
        }
        @Actor public void reader(II_Result r) {
            Box b = box; int[] d = data;
            int first = b.x;
            Box p = ref;
            if (p == null || first == 0) { r.r1 = r.r2 = -1; return; }
            r.r1 = p.x;
            r.r2 = d[b.x];
        }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class PollsForEver {
        int x, y;
        @Actor public void a() { x = 1; for (int i = 0; x == 1; i++) y = i; }
        @Actor public void b(I_Result r) { x = 1; r.r1 = y > 0 ? 1 : 0; }
    }

    // Which of the equal writes was read decides what the fence acquires.
    @JCStressTest @State @Outcome(id = "1, 0", expect = Expect.FORBIDDEN) @Outcome(expect = Expect.ACCEPTABLE)
    public static class BeforeAcquireFence {
        int data, flag, mark;
        final Object lock = new Object();
        @Actor public void writer() { flag = 1; data = 1; VarHandle.fullFence(); flag = 1; int m = mark; }
        @Actor public void reader(II_Result r) {
            int f = flag;
            mark = 1;
            synchronized (lock) {}
            VarHandle.acquireFence();
            r.r1 = f; r.r2 = data;
        }
    }

    // The reader waits for the store by which allocation frees the monitor, and that can overtake a read.
    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LocksNewObject {
        static class Cell { int value; }
        Cell shared;
        int answer;
        @Actor public void writer(II_Result r) {
            int before = answer;
            Cell cell = new Cell();
            cell.value = 1;
            shared = cell;
            r.r1 = before;
        }
        @Actor public void reader(II_Result r) {
            Cell cell = shared;
            int value = -1;
            if (cell != null) synchronized (cell) { value = cell.value; }
            if (value == 1) answer = 1;
            r.r2 = value;
        }
    }
}
