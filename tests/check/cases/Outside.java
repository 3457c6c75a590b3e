// Clocks, hashes, handlers and initialisers order nothing and hide nothing.
//
//   freezevm check Outside.java --time-limit=100 --engine=jit
//     ClockIsNoFence: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     ClockGoesOn: ok true
//     InitIsNoFence: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     Unfollowed: unsupported (random number)
//     OwnGroup: unsupported (a ThreadGroup of its own)
//   freezevm check Outside.java --time-limit=100 --engine=interp --model=x86-tso --interleave-first --test Clock|Hashes
//     ClockIsNoFence: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     ClockGoesOn: ok true
//     Hashes: ok false
//     Hashes notes: Each identity hash
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Outside {
    @Outcome(expect = Expect.ACCEPTABLE)
    static class Anything { int x, y; long s, t; volatile int v; }

    @JCStressTest @State public static class ClockIsNoFence extends Anything {
        @Actor public void a(II_Result r) { x = 1; s = System.nanoTime(); r.r1 = y; }
        @Actor public void b(II_Result r) { y = 1; t = System.nanoTime(); r.r2 = x; }
    }

    @JCStressTest @State public static class ClockGoesOn extends Anything {
        @Actor public void a() { s = System.nanoTime(); v = 1; }
        @Actor public void b(Z_Result r) { r.r1 = v == 0 || System.nanoTime() >= s; }
    }

    // Its initialiser changes a counter of the library's. In all rounds but the first it has run.
    static class Helper { static final ThreadLocal<Object> LOCAL = new ThreadLocal<>(); static void touch() {} }

    @JCStressTest @State public static class InitIsNoFence extends Anything {
        @Actor public void a(II_Result r) { x = 1; Helper.touch(); r.r1 = y; }
        @Actor public void b(II_Result r) { y = 1; Helper.touch(); r.r2 = x; }
    }

    // The dry run stops before the read that races.
    @JCStressTest @State public static class Unfollowed extends Anything {
        static int flag;
        static class Late { static final double D = Math.random(); static final int SEEN = flag; }
        @Actor public void a() { flag = 1; }
        @Actor public void b(I_Result r) { r.r1 = Late.SEEN; }
    }

    // The first object is garbage when the second is made, and they still differ.
    @JCStressTest @State public static class Hashes extends Anything {
        int hash() { return new Object().hashCode(); }
        @Actor public void a(Z_Result r) { int first = hash(); v++; v++; r.r1 = first == hash(); }
        @Actor public void b() { v++; }
    }

    @JCStressTest @State public static class OwnGroup extends Anything {
        final ThreadGroup group = new ThreadGroup("own") {
            @Override public void uncaughtException(Thread thread, Throwable thrown) { x = 1; }
        };
        @Actor public void a(I_Result r) throws InterruptedException {
            Thread thread = new Thread(group, () -> { throw new IllegalStateException(); });
            thread.start();
            thread.join();
            r.r1 = x;
        }
    }
}
