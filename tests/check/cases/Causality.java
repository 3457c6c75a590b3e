// Load buffering without thin air. Most of these follow the causality test cases of JSR 133.
//
//   freezevm check Causality.java --model=jmm
//     Independent: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     OneCopies: ok 0, 0 | 0, 1 | 1, 1
//     BothCopy: ok 0, 0
//     BothTest: ok 0, 0
//     AlwaysTrue: ok 0, 0 | 0, 1 | 1, 1
//     SameOnBothSides: ok 0, 0 | 0, 1 | 1, 1
//     RedundantRead: ok ... 1, 1, 1
//     CancelsOut: ok 0, 0 | 0, 1 | 1, 1
//     Unrelated: ok 0, 0, 0 | 0, 0, 1 | 1, 0, 1 | 1, 1, 1
//     TwoRounds: ok ... 1, 1, 1, 1
//     SameVariable: ok 0, 0 | 0, 1 | 2, 0 | 2, 1
//     WritesEitherWay: ok ... 42, 42, 42
//     ThreeThreads: ok ... 1, 1, 1
//     AcquireHolds: ok 0, 0 | 0, 1
//     FenceHolds: ok 0, 0 | 0, 1
//     PrivateLocks: ok 0, 0 | 0, 1 | 1, 1
//     PromisedObject: ok ... 1, 0 | 1, 42
//     PromisedFinal: ok 0, -1 | 0, 42 | 1, 42
//
// Whatever the compiler and the processor do with them stays inside that.
//
//   freezevm check Causality.java
//     Independent: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     OneCopies: ok 0, 0 | 0, 1 | 1, 1
//     BothCopy: ok 0, 0
//     BothTest: ok 0, 0
//     RedundantRead: ok ... 1, 1, 1
//     TwoRounds: ok ... 1, 1, 1, 1
//     SameVariable: ok 0, 0 | 0, 1 | 2, 0
//     ThreeThreads: ok ... 1, 1, 1
//     AcquireHolds: ok 0, 0 | 0, 1
//     PromisedObject: ok ... 1, 0 | 1, 42
//     PromisedFinal: ok 0, -1 | 0, 42 | 1, 42
//   freezevm check Causality.java --model=alpha --test Copy|Copies
//     BothCopy: ok 0, 0
//     OneCopies: ok 0, 0 | 0, 1 | 1, 1
//   freezevm check Causality.java --model=x86-tso
//     Independent: ok 0, 0 | 0, 1 | 1, 0
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Causality {
    @Outcome(expect = ACCEPTABLE)
    static class Memory {
        int x, y, z, w;
    }

    @JCStressTest @State public static class Independent extends Memory {
        @Actor public void a(II_Result r) { int v = x; y = 1; r.r1 = v; }
        @Actor public void b(II_Result r) { int v = y; x = 1; r.r2 = v; }
    }

    @JCStressTest @State public static class OneCopies extends Memory {
        @Actor public void a(II_Result r) { int v = x; y = 1; r.r1 = v; }
        @Actor public void b(II_Result r) { r.r2 = x = y; }
    }

    @JCStressTest @State public static class BothCopy extends Memory {
        @Actor public void a(II_Result r) { r.r1 = y = x; }
        @Actor public void b(II_Result r) { r.r2 = x = y; }
    }

    @JCStressTest @State public static class BothTest extends Memory {
        @Actor public void a(II_Result r) { if ((r.r1 = x) != 0) y = 42; }
        @Actor public void b(II_Result r) { if ((r.r2 = y) != 0) x = 42; }
    }

    @JCStressTest @State public static class AlwaysTrue extends Memory {
        @Actor public void a(II_Result r) { if ((r.r1 = x) >= 0) y = 1; }
        @Actor public void b(II_Result r) { r.r2 = x = y; }
    }

    @JCStressTest @State public static class SameOnBothSides extends Memory {
        @Actor public void a(II_Result r) { if ((r.r1 = x) == 1) y = 1; else y = 1; }
        @Actor public void b(II_Result r) { if ((r.r2 = y) == 1) x = 1; }
    }

    @JCStressTest @State public static class RedundantRead extends Memory {
        @Actor public void a(III_Result r) { int u = x, v = x; if (u == v) y = 1; r.r1 = u; r.r2 = v; }
        @Actor public void b(III_Result r) { r.r3 = x = y; }
    }

    @JCStressTest @State public static class CancelsOut extends Memory {
        @Actor public void a(II_Result r) { int v = x; y = 1 + v * v - v; r.r1 = v; }
        @Actor public void b(II_Result r) { r.r2 = x = y; }
    }

    /** That another execution writes 1 does not let this one. */
    @JCStressTest @State public static class Unrelated extends Memory {
        @Actor public void a(III_Result r) { r.r1 = y = x; }
        @Actor public void b(III_Result r) { r.r2 = x = y; }
        @Actor public void c() { z = 1; }
        @Actor public void d(III_Result r) { r.r3 = x = z; }
    }

    /** The store that a's first read sees is possible only once b has seen a's last. */
    @JCStressTest @State public static class TwoRounds extends Memory {
        @Actor public void a(IIII_Result r) { int u = z; w = u; int v = x; y = v; r.r1 = u; r.r2 = v; }
        @Actor public void b(IIII_Result r) { int u = w, v = y; z = v; x = 1; r.r3 = v; r.r4 = u; }
    }

    @JCStressTest @State public static class SameVariable extends Memory {
        @Actor public void a(II_Result r) { int v = x; x = 1; r.r1 = v; }
        @Actor public void b(II_Result r) { int v = x; x = 2; r.r2 = v; }
    }

    @JCStressTest @State public static class WritesEitherWay extends Memory {
        @Actor public void a(III_Result r) { if ((r.r3 = x) != 42) x = 42; r.r1 = y = x; }
        @Actor public void b(III_Result r) { r.r2 = x = y; }
    }

    @JCStressTest @State public static class ThreeThreads extends Memory {
        @Actor public void a(III_Result r) { r.r1 = y = x; }
        @Actor public void b(III_Result r) { r.r2 = z = y; }
        @Actor public void c(III_Result r) { int v = z; x = 1; r.r3 = v; }
    }

    @JCStressTest @State public static class AcquireHolds extends Memory {
        volatile int v;
        @Actor public void a(II_Result r) { r.r1 = v; y = 1; }
        @Actor public void b(II_Result r) { r.r2 = v = y; }
    }

    @JCStressTest @State public static class FenceHolds extends Memory {
        @Actor public void a(II_Result r) { r.r1 = x; VarHandle.releaseFence(); y = 1; }
        @Actor public void b(II_Result r) { r.r2 = x = y; }
    }

    /** A lock that nobody else takes orders nothing. */
    @JCStressTest @State public static class PrivateLocks extends Memory {
        @Actor public void a(II_Result r) { r.r1 = x; synchronized (r) {} synchronized (r) {} y = 1; }
        @Actor public void b(II_Result r) { r.r2 = x = y; }
    }

    /** The reader holds an object before the search has allocated it. */
    @JCStressTest @State public static class PromisedObject extends Memory {
        static class Box { int value = 42; }
        Box box;
        @Actor public void a(II_Result r) { int v = x; box = new Box(); r.r1 = v; }
        @Actor public void b(II_Result r) { Box o = box; if (o == null) { r.r2 = -1; } else { r.r2 = o.value; x = 1; } }
    }

    @JCStressTest @State public static class PromisedFinal extends Memory {
        record Box(int value) {}
        Box box;
        @Actor public void a(II_Result r) { int v = x; box = new Box(42); r.r1 = v; }
        @Actor public void b(II_Result r) { Box o = box; if (o == null) { r.r2 = -1; } else { r.r2 = o.value; x = 1; } }
    }
}
