// A latch or a semaphore keeps its count behind a final field, as the JDK's do. So a thread that
// gets one by a race sees the count that it was made with.
//
//   freezevm check RacySynchronisers.java --model=jmm --library=small
//     Latch: ok 1
//     Permits: ok -1 | 3
import static org.openjdk.jcstress.annotations.Expect.*;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class RacySynchronisers {
    @JCStressTest @State @Outcome(id = "1", expect = ACCEPTABLE)
    public static class Latch {
        final AtomicReference<CountDownLatch> slot = new AtomicReference<>();

        CountDownLatch latch() {
            for (;;) {
                CountDownLatch latch = slot.getOpaque();
                if (latch != null) return latch;
            }
        }

        @Actor public void maker() { slot.setOpaque(new CountDownLatch(1)); }
        @Actor public void opener() { latch().countDown(); }
        @Actor public void waiter(I_Result r) {
            try { latch().await(); r.r1 = 1; } catch (InterruptedException e) { r.r1 = -1; }
        }
    }

    @JCStressTest @State @Outcome(id = {"-1", "3"}, expect = ACCEPTABLE)
    public static class Permits {
        Semaphore shared;

        @Actor public void maker() { shared = new Semaphore(3); }
        @Actor public void reader(I_Result r) { Semaphore s = shared; r.r1 = s == null ? -1 : s.availablePermits(); }
    }
}
