// A field that nobody wrote reads as zero, however the object was published. That takes a barrier
// of its own, after the allocation. -1 is "no object yet".
//
//   freezevm check samples/litmus/DefaultValues.java --freeze=none
//     DefaultValues: ok -1 | 0
//   freezevm check samples/litmus/DefaultValues.java --no-alloc-barrier
//     DefaultValues: forbidden -1 | 0 | garbage
//
// Add --explain=garbage to see the read overtake the zeroing.
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@JCStressTest
@State
@Outcome(id = {"-1", "0"}, expect = ACCEPTABLE)
@Outcome(expect = FORBIDDEN, desc = "What the memory held before.")
public class DefaultValues {
    static class Blank {
        int x;
    }

    Blank shared;

    @Actor
    public void writer() {
        shared = new Blank();
    }

    @Actor
    public void reader(I_Result r) {
        Blank blank = shared;
        r.r1 = blank == null ? -1 : blank.x;
    }
}
