// A branch does not keep a load behind it. -1 is "the branch was not taken".
//
// The processor speculates: Arm may load `data` before it knows `ready`, whatever the writer does.
//
//   freezevm check samples/litmus/SpeculatedLoad.java
//     ByTheProcessor: ok -1 | 0 | 42
//     ByTheCompiler: ok -1 | 42
//   freezevm check samples/litmus/SpeculatedLoad.java --model=x86-tso
//     ByTheProcessor: ok -1 | 42
//
// The compiler speculates: it may load a final field as soon as it has the object, above the branch
// and above a volatile read. Java allows that, since the reference was leaked before the freeze.
//
//   freezevm check samples/litmus/SpeculatedLoad.java --model=sc --hoist-finals
//     ByTheCompiler: ok -1 | 0 | 42
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.VarHandle;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class SpeculatedLoad {
    @JCStressTest
    @State
    @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
    @Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "The load ran before its branch.")
    public static class ByTheProcessor {
        int data;
        boolean ready;

        @Actor
        public void writer() {
            data = 42;
            VarHandle.storeStoreFence();
            ready = true;
        }

        @Actor
        public void reader(I_Result r) {
            r.r1 = ready ? data : -1;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
    @Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "The load ran before its branch.")
    public static class ByTheCompiler {
        static class Leaky {
            final int x;

            Leaky(ByTheCompiler state) {
                state.leaked = this;
                x = 42;
            }
        }

        Leaky leaked;
        volatile boolean ready;

        @Actor
        public void writer() {
            new Leaky(this);
            ready = true;
        }

        @Actor
        public void reader(I_Result r) {
            Leaky object = leaked;
            r.r1 = object != null && ready ? object.x : -1;
        }
    }
}
