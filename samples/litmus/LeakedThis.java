// A constructor that publishes `this` forfeits the guarantee, even if the final store comes first:
// the freeze is at its exit. -1 is "no object yet".
//
//   freezevm check samples/litmus/LeakedThis.java --model=jmm
//     LeakedThis: ok -1 | 0 | 42
//   freezevm check samples/litmus/LeakedThis.java
//     LeakedThis: ok -1 | 0 | 42
//
// x86 hides the bug, until the compiler swaps the two stores:
//
//   freezevm check samples/litmus/LeakedThis.java --model=x86-tso
//     LeakedThis: ok -1 | 42
//   freezevm check samples/litmus/LeakedThis.java --model=x86-tso --schedule=eager
//     LeakedThis: ok -1 | 0 | 42
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@JCStressTest
@State
@Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
@Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "A final field, not yet written.")
public class LeakedThis {
    static class Listener {
        final int id;

        Listener(LeakedThis registry) {
            id = 42;
            registry.registered = this;
        }
    }

    Listener registered;

    @Actor
    public void writer() {
        new Listener(this);
    }

    @Actor
    public void reader(I_Result r) {
        Listener listener = registered;
        r.r1 = listener == null ? -1 : listener.id;
    }
}
