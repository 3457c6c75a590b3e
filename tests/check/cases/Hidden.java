// Neither merged states, nor a contract, nor an initialiser that runs for real hides an outcome.
//
//   freezevm check Hidden.java --time-limit=100 --engine=jit --against=none --interleave-first
//     BusyClock: ok false | true
//     CountedSleeps: ok false | true
//     Polls: ok true
//     Polls notes: No wait of a second
//     TaskArray: ok 0, 0 | 1, 0 | 1, 1
//     WritesThroughFinal: unsupported (random number)
//     ReadsInOverride: unsupported (random number)
//     ReadsByReference: unsupported (random number)
//     KeepsToItself: ok true
//     KeepsToItself notes: before the actors
import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Hidden {
    @Outcome(expect = Expect.ACCEPTABLE)
    static class Anything { volatile int v; volatile boolean done; }

    static void nap(long millis) {
        try { Thread.sleep(millis); } catch (InterruptedException e) { throw new AssertionError(e); }
    }

    // Waits for up to a second, and gives whether the work was done by then.
    static boolean endsInTime(Anything state, Runnable work) throws InterruptedException {
        Thread thread = new Thread(() -> { work.run(); state.done = true; });
        thread.start();
        thread.join(1000);
        boolean done = state.done;
        thread.join();
        return done;
    }

    // The thread is the same in each turn of these two loops, but for the time that it has let pass.
    @JCStressTest @State public static class BusyClock extends Anything {
        @Actor public void a(Z_Result r) throws InterruptedException {
            r.r1 = endsInTime(this, () -> {
                long start = System.currentTimeMillis();
                while (System.currentTimeMillis() - start < 1100) {}
            });
        }
    }

    @JCStressTest @State public static class CountedSleeps extends Anything {
        @Actor public void a(Z_Result r) throws InterruptedException {
            r.r1 = endsInTime(this, () -> { while (v < 12) { v++; nap(100); } });
        }
        @Actor public void b() { int seen = v; }
    }

    // A turn that only waits for another thread does not count.
    @JCStressTest @State public static class Polls extends Anything {
        @Actor public void a(Z_Result r) throws InterruptedException {
            r.r1 = endsInTime(this, () -> { while (v == 0) nap(100); });
        }
        @Actor public void b() { v = 1; }
    }

    // The array has the type of a ForkJoinPool's, and the race is the user's.
    @JCStressTest @State public static class TaskArray extends Anything {
        static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(ForkJoinTask[].class);
        final ForkJoinTask<?>[] slots = new ForkJoinTask<?>[1];
        final ForkJoinTask<?> task = ForkJoinTask.adapt(() -> {});
        int data;
        @Actor public void a(II_Result r) {
            if ((ForkJoinTask<?>) SLOT.getOpaque(slots, 0) != null) { r.r1 = 1; r.r2 = data; }
        }
        @Actor public void b() { data = 1; SLOT.setOpaque(slots, 0, task); }
    }

    // No dry run gets past Math.random(), so what comes after it is known only from the bytecode.
    @JCStressTest @State public static class WritesThroughFinal extends Anything {
        static final List<String> LOG = new ArrayList<>();
        static class Late { static { Math.random(); LOG.add("late"); } static void use() {} }
        @Actor public void a(I_Result r) { r.r1 = LOG.size(); Late.use(); }
    }

    @JCStressTest @State public static class ReadsInOverride extends Anything {
        static int flag;
        static class Reader implements IntSupplier { public int getAsInt() { return flag; } }
        static class Late { static final double D = Math.random(); static final int SEEN = ((IntSupplier) new Reader()).getAsInt(); }
        @Actor public void a(I_Result r) { flag = 1; r.r1 = Late.SEEN; }
    }

    @JCStressTest @State public static class ReadsByReference extends Anything {
        static int flag;
        static int read() { return flag; }
        static class Late { static final double D = Math.random(); static final int SEEN = ((IntSupplier) ReadsByReference::read).getAsInt(); }
        @Actor public void a(I_Result r) { flag = 1; r.r1 = Late.SEEN; }
    }

    @JCStressTest @State public static class KeepsToItself extends Anything {
        enum Side { HEADS, TAILS }
        static class Late { static final Side SIDE = Math.random() < 0.5 ? Side.HEADS : Side.TAILS; }
        @Actor public void a(Z_Result r) { r.r1 = Late.SIDE != null; }
    }
}
