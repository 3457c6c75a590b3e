// Outcomes that only some engines give, and guesses that fail.
//
//   freezevm check Engines.java --time-limit=400 --model=x86-tso
//     ReadTwice: ok 0, 0 | 0, 1 | 1, 1
//     ReadTwice gives 0, 0 on: interp jit speculative
//     ReadTwice gives 0, 1 on: interp
//     ReadTwice notes: none
//     RareCall: forbidden STALE | TERMINATED
//     RareCall gives STALE on: speculative
//     OneReceiver: forbidden STALE | TERMINATED
//     OneReceiver gives STALE on: speculative
//     ResumesDeep: ok 1105, 7 | 1110, 7
//     LongLoop: ok 45, 0 | 45, 1
//     ManyBranches: ok ... 0 | 5
//     ManyBranches notes: profiles within 1 branch
//     OneOfFive: incomplete ... (spins at)
//     OneOfFive notes: in one thread at a time
//   freezevm check Engines.java --time-limit=400 --model=x86-tso --engine=interp
//     ReadTwice: ok 0, 0 | 0, 1 | 1, 1
//     ReadTwice gives 0, 0 on: interp
//     RareCall: ok TERMINATED
//   freezevm check Engines.java --time-limit=400 --model=x86-tso --engine=jit
//     ReadTwice: ok 0, 0 | 1, 1
//     ReadTwice gives 0, 0 on: jit
//     RareCall: ok TERMINATED
//     OneReceiver: ok TERMINATED
//     ManyBranches notes: none
//     OneOfFive: ok 1
//   freezevm check Engines.java --time-limit=400 --test Rare|Deep|Locked|Late
//     PublishesLate: ok -1 | 1
//     PublishesLate only in language: none
//     ResumesDeep: ok 1105, 7 | 1110, 7
//     LockedInConstructor: ok absent | ready
//     LockedInConstructor only in language: null input
//   freezevm check Engines.java --time-limit=400 --test Locked --against=none
//     LockedInConstructor only in language: undecided
//   freezevm check Engines.java --time-limit=400 --test Mixed --model=sc
//     Mixed: forbidden ... 0, 1, STALE
//     Mixed gives 0, 1, STALE on: interp jit
//   freezevm check Engines.java --time-limit=400 --test Merged --freeze=minimal --engine=interp
//     Merged: ok -1 | 3
//   freezevm check Engines.java --time-limit=400 --test Merged --freeze=none --engine=interp
//     Merged: forbidden -1 | 0 | 1 | 2 | 3
import static org.openjdk.jcstress.annotations.Expect.*;

import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Engines {
    @Outcome(expect = ACCEPTABLE)
    static class Anything {}

    // The compiler reads once.
    @JCStressTest @State public static class ReadTwice extends Anything {
        int x;
        @Actor public void writer() { x = 1; }
        @Actor public void reader(II_Result r) { int first = x, second = x; r.r1 = first; r.r2 = second; }
    }

    // Once the call is guessed away, nothing keeps the load in the loop.
    @JCStressTest(Mode.Termination) @State @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    public static class RareCall {
        boolean stop, pause;
        @Actor public void spin() { while (!stop) { if (pause) Thread.yield(); } }
        @Signal public void signal() { stop = true; }
    }

    // The same in two of five threads, of which only one at a time may speculate.
    @JCStressTest @State public static class OneOfFive extends Anything {
        boolean stop, pause;
        int other;
        @Actor public void first() { while (!stop) { if (pause) Thread.yield(); } }
        @Actor public void second() { other = 1; }
        @Actor public void third() { stop = true; }
        @Actor public void fourth(I_Result r) { r.r1 = 1; }
        @Actor public void fifth() { while (!stop) { if (pause) Thread.yield(); } }
    }

    // The same, for a guess at the receiver.
    @JCStressTest(Mode.Termination) @State @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    public static class OneReceiver {
        static class Idle { void step() {} }
        static class Polite extends Idle { void step() { Thread.yield(); } }
        boolean stop;
        Idle idle = new Idle(), other = new Polite();
        @Actor public void spin() { while (!stop) idle.step(); }
        @Signal public void signal() { stop = true; }
    }

    // If the guess fails, the object is made below the volatile write.
    @JCStressTest @State @Outcome(id = {"-1", "1"}, expect = ACCEPTABLE)
    public static class PublishesLate {
        static class Cell { int value; }
        Cell shared;
        volatile boolean ready;
        boolean rare = true;
        @Actor public void writer() { Cell cell = new Cell(); cell.value = 1; ready = true; if (rare) shared = cell; }
        @Actor public void reader(I_Result r) { Cell cell = ready ? shared : null; r.r1 = cell == null ? -1 : cell.value; }
    }

    // A guess fails three frames deep, with operands, a long, a monitor and a handler in use.
    @JCStressTest @State public static class ResumesDeep extends Anything {
        int flag;
        long wide = 1000;
        int inner(int n) { if (flag == 1) throw new IllegalStateException(); return wide > n ? n : 0; }
        synchronized long middle(long base) {
            try { return base + 100 + inner(5); } catch (IllegalStateException e) { return base + 110; }
        }
        @Actor public void writer() { flag = 1; }
        @Actor public void reader(JI_Result r) { int kept = 7; r.r1 = middle(wide); r.r2 = kept; }
    }

    // The loop is entered from the interpreter with its locals.
    @JCStressTest @State public static class LongLoop extends Anything {
        int x, turns = 10;
        @Actor public void writer() { x = 1; }
        @Actor public synchronized void reader(JI_Result r) {
            int seen = x;
            long sum = 0;
            for (int i = 0; i < turns; i++) sum += i;
            r.r1 = sum;
            r.r2 = seen;
        }
    }

    @JCStressTest @State public static class ManyBranches extends Anything {
        int x;
        @Actor public void writer() { x = 9; }
        @Actor public void reader(I_Result r) {
            int seen = x, n = 0;
            if (seen > 1) n++;
            if (seen > 2) n++;
            if (seen > 3) n++;
            if (seen > 4) n++;
            if (seen > 5) n++;
            r.r1 = n;
        }
    }

    // Only an interpreted actor reads twice, and only a compiled one reads too early.
    @JCStressTest @State @Outcome(id = ".*STALE", expect = FORBIDDEN) @Outcome(expect = ACCEPTABLE)
    public static class Mixed {
        int x, y, z;
        @Actor public void writer() { x = 1; y = 1; z = 1; }
        @Actor public void twice(IIL_Result r) { int first = x, second = x; r.r1 = first; r.r2 = second; }
        @Actor public void early(IIL_Result r) {
            int before = y, flag = z, after = y;
            r.r3 = Outcomes.NAMES[(1 - before) * flag * (1 - after)];
        }
    }

    static class Outcomes { static final String[] NAMES = {"FRESH", "STALE"}; }

    @JCStressTest @State @Outcome(id = {"-1", "3"}, expect = ACCEPTABLE)
    public static class Merged {
        static class Pair { final int a, b; Pair() { a = 1; b = 2; } }
        Pair shared;
        @Actor public void writer() { shared = new Pair(); }
        @Actor public void reader(I_Result r) { Pair p = shared; r.r1 = p == null ? -1 : p.a + p.b; }
    }

    // The freeze of `name` happens to order `input` too. Java does not promise that.
    @JCStressTest @State @Outcome(id = {"absent", "ready"}, expect = ACCEPTABLE)
    public static class LockedInConstructor {
        static class Source {
            final String name;
            Object input;
            final AtomicInteger rounds = new AtomicInteger();
            Source(String n) { name = n; input = new Object(); rounds.incrementAndGet(); }
            synchronized boolean ready() { return input != null; }
        }
        Source shared;
        @Actor public void writer() { shared = new Source("s"); }
        @Actor public void reader(L_Result r) { Source s = shared; r.r1 = s == null ? "absent" : s.ready() ? "ready" : "null input"; }
    }
}
