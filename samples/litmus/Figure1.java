// Figure 1 of the JSR 133 description of final fields. One address is published twice: in p before
// the freeze, and in q after it. A thread that has read p may miss the final field even through q,
// since a compiler may load the field as soon as it has the address.
//
// The result is what `both` sees through p and through q, then what `lateOnly` sees; -1 is "not
// read". The last is never 0. The second can be 0 under jmm, but not under jmm-dataflow:
//
//   freezevm check samples/litmus/Figure1.java --model=jmm --against=jmm-dataflow
//     Figure1: forbidden ... 0, 0, 42 | 42, 0, 42
//
// The compiler makes use of that only with --hoist-finals:
//
//   freezevm check samples/litmus/Figure1.java --against=jmm-dataflow
//     Figure1: ok ... 0, 42, 42
//   freezevm check samples/litmus/Figure1.java --hoist-finals
//     Figure1: ok ... 0, 0, 42
//
// Add --model=jmm --explain=0,42,0 for the chain that protects `lateOnly`.
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@JCStressTest
@State
@Outcome(id = ".*, .*, 0", expect = FORBIDDEN, desc = "Missed the field through q alone.")
@Outcome(id = ".*, 0, .*", expect = ACCEPTABLE_INTERESTING, desc = "Reading p spoiled q.")
@Outcome(expect = ACCEPTABLE)
public class Figure1 {
    static class Leaky {
        final int f;

        Leaky(Figure1 state) {
            f = 42;
            state.p = this;
        }
    }

    Leaky p;
    Leaky q;

    @Actor
    public void writer() {
        q = new Leaky(this);
    }

    @Actor
    public void both(III_Result r) {
        int throughP = -1;
        int throughQ = -1;
        Leaky early = p;
        if (early != null) {
            throughP = early.f;
            Leaky late = q;
            if (early == late) throughQ = late.f;
        }
        r.r1 = throughP;
        r.r2 = throughQ;
    }

    @Actor
    public void lateOnly(III_Result r) {
        Leaky late = q;
        r.r3 = late == null ? -1 : late.f;
    }
}
