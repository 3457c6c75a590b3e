// Instant.now() reads the same clock as currentTimeMillis(), in the search and before it.
//
//   freezevm check Instants.java --time-limit=100
//     GoesOnFromSetUp: ok false
//     GoesOnFromSetUp notes: read the real clock
//     MovesBySleep: ok 5 | 6
import java.time.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Instants {
    @JCStressTest @State @Outcome(id = "false", expect = Expect.ACCEPTABLE)
    public static class GoesOnFromSetUp {
        final Instant made = Instant.now();
        @Actor public void a(Z_Result r) { r.r1 = Instant.now().isBefore(made); }
    }

    @JCStressTest @State @Outcome(id = {"5", "6"}, expect = Expect.ACCEPTABLE)
    public static class MovesBySleep {
        @Actor public void a(J_Result r) {
            Instant before = Instant.now();
            try { Thread.sleep(5); } catch (InterruptedException e) {}
            r.r1 = Duration.between(before, Instant.now()).toMillis();
        }
    }
}
