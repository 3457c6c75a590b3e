// The corners of the final-field rule. -1 is "not reached".
//
//   freezevm check Chains.java --model=jmm
//     NestedFinals: ok -1 | 42
//     WrittenAfterFreeze: ok -1 | 1 | 2
//     SubclassField: ok -1, -1 | 1, 0 | 1, 2
//     LaterRead: ok -1 | 0 | 42
//     LaterReadOfMany: ok ... 0, 0, 0, 0 | 1, 2, 3, 4
//     SelfReference: ok -1 | 42
//     ThroughOwnMemory: ok -1 | 42
//     TwoWrappers: ok -1 | 42
//     OlderReferent: ok -1 | 42
//     VolatileReferent: ok -1 | 42
//     RacyString: ok null | value 42
//   freezevm check Chains.java --model=jmm-dataflow
//     LaterRead: ok -1 | 42
//     OlderReferent: ok -1 | 42
//   freezevm check Chains.java --model=jmm-unescaped --against=none
//     NestedFinals: ok -1 | 42
//     OlderReferent: ok -1 | 0 | 42
//
// Under `paged`, the outer constructor freezes an object whose page the inner one has closed.
//
//   freezevm check Chains.java --model=alpha --freeze=paged
//     NestedFinals: ok -1 | 42
//     ClosedPage: ok -1 | 42
//     RacyString: ok null | value 42
//   freezevm check Chains.java --freeze=none
//     NestedFinals: forbidden ... uncaught java.lang.NullPointerException
//     ByHand: ok -1 | 42
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Chains {
    static class Cell { int value; }

    static class Wrapper {
        final Cell cell;
        Wrapper(Cell cell) { this.cell = cell; }
    }

    static Cell cellOf(int value) { Cell cell = new Cell(); cell.value = value; return cell; }

    @Outcome(expect = ACCEPTABLE)
    static class Memory {
        Wrapper p, q;
        int throughP() { Wrapper o = p; return o == null ? -1 : o.cell.value; }
    }

    @JCStressTest @State public static class NestedFinals extends Memory {
        record Outer(Wrapper wrapper) {}
        Outer outer;
        @Actor public void a() { outer = new Outer(new Wrapper(cellOf(42))); }
        @Actor public void b(I_Result r) { Outer o = outer; r.r1 = o == null ? -1 : o.wrapper.cell.value; }
    }

    @JCStressTest @State public static class WrittenAfterFreeze extends Memory {
        @Actor public void a() { Wrapper o = new Wrapper(cellOf(1)); o.cell.value = 2; p = o; }
        @Actor public void b(I_Result r) { r.r1 = throughP(); }
    }

    /** Published between the two freezes. */
    @JCStressTest @State public static class SubclassField extends Memory {
        static class Base { final int x; Base() { x = 1; } }
        class Derived extends Base { final int y; Derived() { y = 2; shared = this; } }
        Derived shared;
        @Actor public void a() { new Derived(); }
        @Actor public void b(II_Result r) { Derived o = shared; r.r1 = o == null ? -1 : o.x; r.r2 = o == null ? -1 : o.y; }
    }

    /** Under jmm the chain may start at a read that comes after the access. */
    @JCStressTest @State public static class LaterRead extends Memory {
        static class Leaky { final int x; Leaky(LaterRead s) { x = 42; s.early = this; } }
        Leaky early, late, kept;
        @Actor public void a() { late = new Leaky(this); }
        @Actor public void b(I_Result r) { Leaky o = late; r.r1 = o == null ? -1 : o.x; kept = early; }
    }

    @JCStressTest @State public static class LaterReadOfMany extends Memory {
        static class Leaky { final int a, b, c, d; Leaky(LaterReadOfMany s) { a = 1; b = 2; c = 3; d = 4; s.early = this; } }
        Leaky early, late, kept;
        @Actor public void a() { late = new Leaky(this); }
        @Actor public void b(IIII_Result r) { Leaky o = late; if (o != null) { r.r1 = o.a; r.r2 = o.b; r.r3 = o.c; r.r4 = o.d; } else { r.r1 = -1; } kept = early; }
    }

    /** But not at a read that needs the chain itself. */
    @JCStressTest @State public static class SelfReference extends Memory {
        static class Ring { final int x; Ring self; Ring() { self = this; x = 42; } }
        Ring ring, kept;
        @Actor public void a() { ring = new Ring(); }
        @Actor public void b(I_Result r) { Ring o = ring; if (o != null) kept = o.self; r.r1 = o == null ? -1 : o.x; }
    }

    @JCStressTest @State public static class ThroughOwnMemory extends Memory {
        @Actor public void a() { p = new Wrapper(cellOf(42)); }
        @Actor public void b(I_Result r) { Wrapper[] mine = {p}; r.r1 = mine[0] == null ? -1 : mine[0].cell.value; }
    }

    /** Each choice of chain has its own freeze, and all of them hide the zero. */
    @JCStressTest @State public static class TwoWrappers extends Memory {
        @Actor public void a() { Cell cell = cellOf(42); p = new Wrapper(cell); q = new Wrapper(cell); }
        @Actor public void b(I_Result r) { Wrapper o = p, n = q; r.r1 = o != null && n != null && o.cell == n.cell ? o.cell.value : -1; }
    }

    /** The reads of the set-up start no chain. */
    @JCStressTest @State public static class OlderReferent extends Memory {
        final Cell old = new Cell();
        @Actor public void a() { old.value = 42; p = new Wrapper(old); }
        @Actor public void b(I_Result r) { r.r1 = throughP(); }
    }

    @JCStressTest @State public static class VolatileReferent extends Memory {
        static class Flag { volatile int value = 42; }
        record Holder(Flag flag) {}
        Holder holder;
        @Actor public void a() { holder = new Holder(new Flag()); }
        @Actor public void b(I_Result r) { Holder o = holder; r.r1 = o == null ? -1 : o.flag.value; }
    }

    @JCStressTest @State public static class RacyString extends Memory {
        int number = 42;
        String text;
        @Actor public void a() { text = "" + number; }
        @Actor public void b(L_Result r) { String s = text; r.r1 = s == null ? null : "value " + s; }
    }

    @JCStressTest @State public static class ClosedPage extends Memory {
        static class Outer { final int x; Outer(ClosedPage s) { s.p = new Wrapper(null); x = 42; } }
        Outer outer;
        @Actor public void a() { outer = new Outer(this); }
        @Actor public void b(I_Result r) { boolean mapped = p != null; Outer o = outer; r.r1 = mapped && o != null ? o.x : -1; }
    }

    @JCStressTest @State public static class ByHand extends Memory {
        @Actor public void a() { Wrapper o = new Wrapper(cellOf(42)); freezevm.Freeze.freeze(o); p = o; }
        @Actor public void b(I_Result r) { r.r1 = throughP(); }
    }
}
