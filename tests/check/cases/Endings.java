// Loops, blocking, exceptions and limits.
//
//   freezevm check Endings.java --library=small --test ^(?!.*Wide)
//     Spin: ok 42
//     SpinLock: ok 2
//     Handover: ok 42
//     NotifiesOne: incomplete (blocks at Endings.java:)
//     NeverSet: incomplete (a spins at Endings.java:)
//     Deadlock: incomplete 1 (a blocks at Endings.java:)
//     Counts: incomplete ... 0 | 1 | 20 (raise --loop-bound)
//     Endless: incomplete (raise --loop-bound)
//     Recurses: incomplete (raise --loop-bound)
//     Throws: forbidden 0 | uncaught java.lang.NullPointerException
//     Catches: ok -1 | 0
//     Clock notes: The clock was taken to move
//     Missing: unsupported (java/net/URI)
//     BadSetUp: unsupported (IllegalStateException: no)
//     Huge: ok 0
//     PlainSpin: ok STALE | TERMINATED
//     VolatileSpin: ok TERMINATED
//     LostWakeUp: ok STALE | TERMINATED
//     Interrupted: ok TERMINATED
//     Parks: ok TERMINATED
//   freezevm check Endings.java --model=jmm --test Spin|Handover|Deadlock|Interrupted
//     Spin: ok 42
//     SpinLock: ok 2
//     Handover: ok 42
//     Deadlock: incomplete 1 (a blocks at Endings.java:)
//     PlainSpin: ok STALE | TERMINATED
//     VolatileSpin: ok TERMINATED
//     Interrupted: ok TERMINATED
//   freezevm check Endings.java --test Counts --loop-bound=2
//     Counts: incomplete ... 0 | 1 | 2 (raise --loop-bound)
//   freezevm check Endings.java --test Wide --model=jmm --time-limit=0.05
//     Wide: incomplete ... 0 (raise --time-limit)
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Endings {
    @Outcome(expect = ACCEPTABLE)
    static class Memory {
        volatile boolean ready;
        int data;
    }

    @JCStressTest @State public static class Spin extends Memory {
        @Actor public void a(I_Result r) { while (!ready) Thread.onSpinWait(); r.r1 = data; }
        @Actor public void b() { data = 42; ready = true; }
    }

    @JCStressTest @State public static class SpinLock extends Memory {
        final java.util.concurrent.atomic.AtomicBoolean taken = new java.util.concurrent.atomic.AtomicBoolean();
        void add() { while (taken.getAndSet(true)) {} data++; taken.set(false); }
        @Actor public void a() { add(); }
        @Actor public void b() { add(); }
        @Arbiter public void last(I_Result r) { r.r1 = data; }
    }

    @JCStressTest @State public static class Handover extends Memory {
        @Actor public synchronized void a(I_Result r) throws InterruptedException { while (data == 0) wait(); r.r1 = data; }
        @Actor public synchronized void b() { data = 42; notify(); }
    }

    @JCStressTest @State public static class NotifiesOne extends Memory {
        @Actor public synchronized void a(I_Result r) throws InterruptedException { wait(); }
        @Actor public synchronized void b() throws InterruptedException { wait(); }
        @Actor public synchronized void c() { notify(); }
    }

    @JCStressTest @State public static class NeverSet extends Memory {
        @Actor public void a(I_Result r) { while (!ready) {} }
        @Actor public void b() { data = 1; }
    }

    @JCStressTest @State public static class Deadlock extends Memory {
        final Object other = new Object();
        @Actor public void a(I_Result r) { synchronized (this) { synchronized (other) { r.r1 = 1; } } }
        @Actor public void b() { synchronized (other) { synchronized (this) { data = 1; } } }
    }

    @JCStressTest @State public static class Counts extends Memory {
        @Actor public void a(I_Result r) { while (!ready) r.r1++; }
        @Actor public void b() { ready = true; }
    }

    @JCStressTest @State public static class Endless extends Memory {
        @Actor public void a(J_Result r) { for (long i = 1; i != 0; i++) r.r1 = i; }
    }

    @JCStressTest @State public static class Recurses extends Memory {
        int depth() { return depth() + 1; }
        @Actor public void a(I_Result r) { r.r1 = depth(); }
    }

    @JCStressTest @State public static class Throws extends Memory {
        int[] cells;
        @Actor public void a() { cells = new int[1]; }
        @Actor public void b(I_Result r) { r.r1 = cells[0]; }
    }

    @JCStressTest @State public static class Catches extends Memory {
        int[] cells = {};
        int first() { try { return cells[0]; } finally { data++; } }
        @Actor public void a() { cells = new int[1]; }
        @Actor public void b(I_Result r) { try { r.r1 = first(); } catch (IndexOutOfBoundsException e) { r.r1 = -data; } }
    }

    @JCStressTest @State public static class Clock extends Memory {
        @Actor public void a(J_Result r) { r.r1 = System.nanoTime(); }
    }

    @JCStressTest @State public static class Missing extends Memory {
        @Actor public void a(L_Result r) { r.r1 = java.net.URI.create("a"); }
    }

    @JCStressTest @State public static class BadSetUp extends Memory {
        public BadSetUp() { throw new IllegalStateException("no"); }
        @Actor public void a(I_Result r) {}
    }

    @JCStressTest @State public static class Huge extends Memory {
        @Actor public void a(I_Result r) { for (int i = 0; i < 1000; i++) ready = i % 2 == 0; }
    }

    @JCStressTest @State public static class Wide extends Memory {
        final int[] cells = new int[18];
        int sum() { int sum = 0; for (int cell : cells) sum += cell; return sum; }
        @Actor public void a(I_Result r) { r.r1 = sum() & sum() & 0; }
        @Actor public void b() { java.util.Arrays.fill(cells, 1); }
    }

    @JCStressTest(Mode.Termination) public static class PlainSpin extends Memory {
        @Actor public void a() { while (data == 0) {} }
        @Signal public void signal() { data = 1; }
    }

    @JCStressTest(Mode.Termination) public static class VolatileSpin extends Memory {
        @Actor public void a() { while (!ready) {} }
        @Signal public void signal() { ready = true; }
    }

    @JCStressTest(Mode.Termination) public static class LostWakeUp extends Memory {
        @Actor public synchronized void a() throws InterruptedException { wait(); }
        @Signal public synchronized void signal() { notify(); }
    }

    @JCStressTest(Mode.Termination) public static class Interrupted extends Memory {
        @Actor public synchronized void a() { try { wait(); } catch (InterruptedException expected) { data = 1; } }
        @Signal public void signal(Thread actor) { actor.interrupt(); }
    }

    @JCStressTest(Mode.Termination) public static class Parks extends Memory {
        @Actor public void a() { java.util.concurrent.locks.LockSupport.park(); }
        @Signal public void signal(Thread actor) { java.util.concurrent.locks.LockSupport.unpark(actor); }
    }
}
