// Publication that needs no final field: a release store, read by an acquire load. -1 is "no object
// yet". Both halves are safe everywhere:
//
//   freezevm check samples/litmus/ReleaseAcquire.java --model=alpha --freeze=none
//     BothHalves: ok -1 | 42
//
// The release alone happens to work on Arm, which orders dependent loads. Java does not promise it:
//
//   freezevm check samples/litmus/ReleaseAcquire.java
//     ReleaseOnly: ok -1 | 42
//   freezevm check samples/litmus/ReleaseAcquire.java --model=jmm
//     BothHalves: ok -1 | 42
//     ReleaseOnly: ok -1 | 0 | 42
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class ReleaseAcquire {
    static class Box {
        int x = 42;
    }

    static class Mailbox {
        static final VarHandle BOX;

        static {
            try {
                BOX = MethodHandles.lookup().findVarHandle(Mailbox.class, "box", Box.class);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }

        Box box;
    }

    @JCStressTest
    @State
    @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
    public static class BothHalves extends Mailbox {
        @Actor
        public void writer() {
            BOX.setRelease(this, new Box());
        }

        @Actor
        public void reader(I_Result r) {
            Box seen = (Box) BOX.getAcquire(this);
            r.r1 = seen == null ? -1 : seen.x;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
    @Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "Nothing acquired the release.")
    public static class ReleaseOnly extends Mailbox {
        @Actor
        public void writer() {
            BOX.setRelease(this, new Box());
        }

        @Actor
        public void reader(I_Result r) {
            Box seen = box;
            r.r1 = seen == null ? -1 : seen.x;
        }
    }
}
