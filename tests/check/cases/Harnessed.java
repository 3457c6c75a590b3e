// What the harness does around the actors: it waits for them, and names their results.
//
//   freezevm check Harnessed.java --library=small --time-limit=100
//     SleepsForEver: ok STALE | TERMINATED
//     WaitsAnHour: ok STALE | TERMINATED
//     SignalJoins: ok TERMINATED
//     SignalFindsItEnded: ok ERROR | TERMINATED
//     SignalThrows: ok STALE
//     SignalBlocks: incomplete (blocks at)
//     ShowsStatic: unsupported (Counter.count)
//     ShowsThroughStatic: unsupported (Tally.CELLS)
//     ShowsConstant: ok open
//     ShowsHash notes: Each identity hash
//     NamedHang: ok fine | hang
//     CapturesOutput: ok ab | ba
//   freezevm check Harnessed.java --library=small --model=jmm --test ArbiterSeesLast
//     ArbiterSeesLast: ok 0, 1, 1 | 1, 11, 11
import java.io.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Harnessed {
    @Outcome(expect = Expect.ACCEPTABLE)
    static class Any { volatile boolean stop; }

    @JCStressTest(Mode.Termination) @State public static class SleepsForEver extends Any {
        @Actor public void a() throws Exception { while (!stop) Thread.sleep(Long.MAX_VALUE); }
        @Signal public void s() { stop = true; }
    }

    @JCStressTest(Mode.Termination) @State public static class WaitsAnHour extends Any {
        @Actor public synchronized void a() throws Exception { while (!stop) wait(3_600_000); }
        @Signal public synchronized void s() { stop = true; }
    }

    @JCStressTest(Mode.Termination) @State public static class SignalJoins extends Any {
        @Actor public void a() { while (!stop) {} }
        @Signal public void s(Thread actor) throws Exception { stop = true; actor.join(); }
    }

    @JCStressTest(Mode.Termination) @State public static class SignalFindsItEnded extends Any {
        @Actor public void a() { while (!stop) {} }
        @Signal public void s(Thread actor) { stop = true; if (!actor.isAlive()) throw new IllegalStateException(); }
    }

    @JCStressTest(Mode.Termination) @State public static class SignalThrows extends Any {
        @Actor public void a() { while (!stop) {} }
        @Signal public void s() { notify(); stop = true; }
    }

    @JCStressTest(Mode.Termination) @State public static class SignalBlocks extends Any {
        @Actor public void a() {}
        @Signal public synchronized void s() throws Exception { wait(); }
    }

    static class Counter {
        static int count;
        @Override public String toString() { return "" + count; }
    }

    @JCStressTest @State public static class ShowsStatic extends Any {
        final Counter counter = new Counter();
        @Actor public void a(L_Result r) { Counter.count++; r.r1 = counter; }
    }

    static class Tally {
        static final int[] CELLS = new int[1];
        @Override public String toString() { return "" + CELLS[0]; }
    }

    @JCStressTest @State public static class ShowsThroughStatic extends Any {
        final Tally tally = new Tally();
        @Actor public void a(L_Result r) { Tally.CELLS[0]++; r.r1 = tally; }
    }

    enum Phase {
        OPEN, CLOSED;
        @Override public String toString() { return this == OPEN ? "open" : "closed"; }
    }

    @JCStressTest @State public static class ShowsConstant extends Any {
        @Actor public void a(L_Result r) { r.r1 = Phase.OPEN; }
    }

    @JCStressTest @State public static class ShowsHash extends Any {
        @Actor public void a(L_Result r) { r.r1 = new Object(); }
    }

    @JCStressTest @State public static class NamedHang extends Any {
        @Actor public void a() { stop = true; }
        @Actor public void b(L_Result r) { r.r1 = stop ? "fine" : "hang"; }
    }

    @JCStressTest @State public static class CapturesOutput extends Any {
        final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        { System.setOut(new PrintStream(buffer)); }
        @Actor public void a() { System.out.print("a"); }
        @Actor public void b() { System.out.print("b"); }
        @Arbiter public void end(L_Result r) { r.r1 = buffer.toString(); }
    }

    @JCStressTest @State public static class ArbiterSeesLast extends Any {
        final AtomicInteger x = new AtomicInteger();
        @Actor public void a() { x.setPlain(1); }
        @Actor public void b(III_Result r) { r.r1 = x.getAndAdd(10); }
        @Arbiter public void end(III_Result r) { r.r2 = x.get(); r.r3 = x.get(); }
    }
}
