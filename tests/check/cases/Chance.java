// An outcome that may hang on one value of a seed, a hash, a schedule or a clock has a note that
// names it. The library's seeds and the user's hashes are the same in every run.
//
//   freezevm check Chance.java --time-limit=100 --engine=jit
//     Salted: ok 1
//     Salted notes: Set.of
//     Seeded: ok 893
//     Seeded notes: one seed
//     HashOfSetUp: ok 1327217884, 506952121, true
//     HashOfSetUp notes: Each identity hash
//     HashOfKey notes: Each identity hash
//     Scheduled: ok 1
//     Scheduled notes: one schedule
//     CoresInSetUp notes: number of processors
//     CoresInActor notes: number of processors
//     Certain: ok 1
//     Certain notes: none
//     SameMillisecond: ok false | true
//     ReadsTrace: unsupported (reads a stack trace)
//     PrintsTrace notes: no frames
import java.util.*;
import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Chance {
    @Outcome(expect = Expect.ACCEPTABLE)
    static class Anything {}

    @JCStressTest @State public static class Salted extends Anything {
        final int first = Set.of(1, 2, 3, 4, 5).iterator().next();
        @Actor public void a(I_Result r) { r.r1 = first; }
    }

    @JCStressTest @State public static class Seeded extends Anything {
        final int drawn = new Random().nextInt(1000);
        @Actor public void a(I_Result r) { r.r1 = drawn; }
    }

    @JCStressTest @State public static class HashOfSetUp extends Anything {
        final Object early = new Object();
        final int hash = early.hashCode();
        @Actor public void a(IIZ_Result r) { r.r1 = hash; r.r2 = hashCode(); r.r3 = hash == early.hashCode(); }
    }

    // Both the key and the code that hashes it are the library's.
    @JCStressTest @State public static class HashOfKey extends Anything {
        @Actor public void a(Z_Result r) {
            Set<Object> keys = new HashSet<>();
            keys.add(String.class);
            keys.add(TimeUnit.class);
            r.r1 = keys.iterator().next() == String.class;
        }
    }

    @JCStressTest @State public static class Scheduled extends Anything {
        int x;
        public Scheduled() {
            Thread thread = new Thread(() -> x = 1);
            thread.start();
            try { thread.join(); } catch (InterruptedException e) { throw new AssertionError(e); }
        }
        @Actor public void a(I_Result r) { r.r1 = x; }
    }

    @JCStressTest @State public static class CoresInSetUp extends Anything {
        final int cores = Runtime.getRuntime().availableProcessors();
        @Actor public void a(I_Result r) { r.r1 = cores; }
    }

    @JCStressTest @State public static class CoresInActor extends Anything {
        @Actor public void a(I_Result r) { r.r1 = Runtime.getRuntime().availableProcessors(); }
    }

    @JCStressTest @State public static class Certain extends Anything {
        final Map<String, Runnable> tasks = new HashMap<>();
        { tasks.put("task " + tasks.size(), () -> {}); }
        @Actor public void a(I_Result r) { r.r1 = tasks.size(); }
    }

    @JCStressTest @State public static class SameMillisecond extends Anything {
        long p, q;
        @Actor public void a() { p = System.currentTimeMillis(); }
        @Actor public void b() { q = System.currentTimeMillis(); }
        @Arbiter public void same(Z_Result r) { r.r1 = p == q; }
    }

    @JCStressTest @State public static class ReadsTrace extends Anything {
        @Actor public void a(I_Result r) { r.r1 = new Throwable().getStackTrace().length; }
    }

    @JCStressTest @State public static class PrintsTrace extends Anything {
        @Actor public void a(I_Result r) { new Throwable().printStackTrace(System.err); }
    }
}
