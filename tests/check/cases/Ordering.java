// What volatiles, monitors, modes and fences order in the language, and what they do not.
//
//   freezevm check Ordering.java --model=jmm
//     PlainReads: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     OpaqueReads: ok 0, 0 | 0, 1 | 1, 1
//     VolatileBuffering: ok 0, 1 | 1, 0 | 1, 1
//     ReleaseBuffering: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     FencedBuffering: ok 0, 1 | 1, 0 | 1, 1
//     FenceAgainstVolatile: ok 0, 1 | 1, 0 | 1, 1
//     FencedMessage: ok 0, 0 | 0, 1 | 1, 1
//     StoreFencedMessage: ok 0, 0 | 0, 1 | 1, 1
//     ReleaseSequence: ok -1 | 1
//     OverwrittenVolatile: ok 1, 1, 1 | 2, 0, 1 | 2, 1, 1 | 2, 1, 2
//     LastWriter: ok 1, 1 | 1, 2 | 2, 1 | 2, 2
//     LostUpdates: ok 2 | 3 | 4 | 5 | 6
//     Counter: ok 4
//   freezevm check Ordering.java
//     PlainReads: ok 0, 0 | 0, 1 | 1, 1
//     ReleaseBuffering: ok 0, 1 | 1, 0 | 1, 1
//     FenceAgainstVolatile: ok 0, 1 | 1, 0 | 1, 1
//     ReleaseSequence: ok -1 | 1
//     LastWriter: ok 1, 1 | 2, 2
//     LostUpdates: ok 2 | 3 | 4 | 5 | 6
//     Counter: ok 4
//   freezevm check Ordering.java --model=x86-tso
//     ReleaseBuffering: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     FailedExchange: ok 0, 1 | 1, 0 | 1, 1
//   freezevm check Ordering.java --model=x86-tso --against=sc
//     ReleaseBuffering: forbidden 0, 0 | 0, 1 | 1, 0 | 1, 1
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Ordering {
    @Outcome(expect = ACCEPTABLE)
    static class Memory {
        static final VarHandle X = handle("x"), Y = handle("y"), Z = handle("z");
        int x, y, z;
        volatile int u, v;

        static VarHandle handle(String name) {
            try {
                return MethodHandles.lookup().findVarHandle(Memory.class, name, int.class);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @JCStressTest @State public static class PlainReads extends Memory {
        @Actor public void a() { x = 1; }
        @Actor public void b(II_Result r) { int first = x, second = x; r.r1 = first; r.r2 = second; }
    }

    @JCStressTest @State public static class OpaqueReads extends Memory {
        @Actor public void a() { x = 1; }
        @Actor public void b(II_Result r) { r.r1 = (int) X.getOpaque(this); r.r2 = (int) X.getOpaque(this); }
    }

    @JCStressTest @State public static class VolatileBuffering extends Memory {
        @Actor public void a(II_Result r) { u = 1; r.r1 = v; }
        @Actor public void b(II_Result r) { v = 1; r.r2 = u; }
    }

    @JCStressTest @State public static class ReleaseBuffering extends Memory {
        @Actor public void a(II_Result r) { X.setRelease(this, 1); r.r1 = (int) Y.getAcquire(this); }
        @Actor public void b(II_Result r) { Y.setRelease(this, 1); r.r2 = (int) X.getAcquire(this); }
    }

    @JCStressTest @State public static class FencedBuffering extends Memory {
        @Actor public void a(II_Result r) { x = 1; VarHandle.fullFence(); r.r1 = y; }
        @Actor public void b(II_Result r) { y = 1; VarHandle.fullFence(); r.r2 = x; }
    }

    @JCStressTest @State public static class FenceAgainstVolatile extends Memory {
        @Actor public void a(II_Result r) { X.setOpaque(this, 1); VarHandle.fullFence(); r.r1 = (int) Y.getOpaque(this); }
        @Actor public void b(II_Result r) { Y.setVolatile(this, 1); r.r2 = (int) X.getVolatile(this); }
    }

    /** On x86 a compare-and-set drains the store buffer even when it fails. */
    @JCStressTest @State public static class FailedExchange extends Memory {
        @Actor public void a(II_Result r) { x = 1; Z.compareAndSet(this, 7, 8); r.r1 = y; }
        @Actor public void b(II_Result r) { y = 1; Z.compareAndSet(this, 7, 8); r.r2 = x; }
    }

    @JCStressTest @State public static class FencedMessage extends Memory {
        @Actor public void a() { x = 1; VarHandle.releaseFence(); y = 1; }
        @Actor public void b(II_Result r) { r.r1 = y; VarHandle.acquireFence(); r.r2 = x; }
    }

    @JCStressTest @State public static class StoreFencedMessage extends Memory {
        @Actor public void a() { x = 1; VarHandle.storeStoreFence(); y = 1; }
        @Actor public void b(II_Result r) { r.r1 = y; VarHandle.loadLoadFence(); r.r2 = x; }
    }

    @JCStressTest @State public static class ReleaseSequence extends Memory {
        @Actor public void a() { x = 1; Y.setRelease(this, 1); }
        @Actor public void b() { Y.weakCompareAndSetPlain(this, 1, 2); }
        @Actor public void c(I_Result r) { r.r1 = (int) Y.getAcquire(this) == 2 ? x : -1; }
    }

    /** A volatile read synchronises with earlier writes that it does not see. */
    @JCStressTest @State public static class OverwrittenVolatile extends Memory {
        @Actor public void a() { x = 1; v = 1; }
        @Actor public void b(III_Result r) { v = 2; r.r1 = v; r.r2 = x; }
        @Arbiter public void last(III_Result r) { r.r3 = v; }
    }

    @JCStressTest @State public static class LastWriter extends Memory {
        @Actor public void a() { x = 1; }
        @Actor public void b() { x = 2; }
        @Arbiter public void last(II_Result r) { r.r1 = x; r.r2 = x; }
    }

    @JCStressTest @State public static class LostUpdates extends Memory {
        @Actor public void a() { for (int i = 0; i < 3; i++) v++; }
        @Actor public void b() { for (int i = 0; i < 3; i++) v++; }
        @Arbiter public void last(I_Result r) { r.r1 = v; }
    }

    @JCStressTest @State public static class Counter extends Memory {
        @Actor public void a() { X.getAndAdd(this, 1); X.getAndAdd(this, 1); }
        @Actor public void b() { for (int seen; !X.compareAndSet(this, seen = (int) X.getOpaque(this), seen + 2);) {} }
        @Arbiter public void last(I_Result r) { r.r1 = x; }
    }
}
