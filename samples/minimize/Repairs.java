// Two races on plain fields that no placement mends, since neither has a final field. `minimize`
// finds the two barriers that each needs on Arm, and the fewer that x86 needs.
//
//   freezevm minimize samples/minimize/Repairs.java
//   freezevm minimize samples/minimize/Repairs.java --model=x86-tso
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Repairs {
    @JCStressTest
    @State
    @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The flag without the data.")
    @Outcome(expect = ACCEPTABLE)
    public static class MessagePassing {
        int data;
        int flag;

        @Actor
        public void writer() {
            data = 1;
            flag = 1;
        }

        @Actor
        public void reader(II_Result r) {
            r.r1 = flag;
            r.r2 = data;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "0, 0", expect = FORBIDDEN, desc = "Neither saw the other.")
    @Outcome(expect = ACCEPTABLE)
    public static class StoreBuffering {
        int x;
        int y;

        @Actor
        public void left(II_Result r) {
            x = 1;
            r.r1 = y;
        }

        @Actor
        public void right(II_Result r) {
            y = 1;
            r.r2 = x;
        }
    }
}
