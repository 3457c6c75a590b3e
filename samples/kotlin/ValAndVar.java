// Publishes the Kotlin objects of Points.kt through a race. Can a reader see x as 0?
//
//   kotlinc samples/kotlin/Points.kt -include-runtime -d points.jar
//   freezevm check --freeze=none -cp points.jar samples/kotlin/ValAndVar.java
//
// On armv8, under the three rules that Kotlin could adopt:
//
//   --freeze     guarantee                        Val reads 0       Var reads 0
//   none         none, as in Kotlin/Native        yes: forbidden    yes
//   exit         for `val`, as on the JVM         no                yes
//   all-fields   for `val` and `var` alike        no                no

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

public class ValAndVar {
    @JCStressTest
    @Outcome(id = "-1", expect = ACCEPTABLE, desc = "Not published yet")
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "Fully constructed")
    @Outcome(id = "0", expect = FORBIDDEN, desc = "A val seen before its value")
    @State
    public static class Val {
        FixedPoint shared;

        @Actor
        public void publish() {
            shared = new FixedPoint(1, 2);
        }

        @Actor
        public void read(I_Result result) {
            FixedPoint point = shared;
            result.r1 = point == null ? -1 : point.getX();
        }
    }

    @JCStressTest
    @Outcome(id = "-1", expect = ACCEPTABLE, desc = "Not published yet")
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "Fully constructed")
    @Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "A var seen before its value")
    @State
    public static class Var {
        MovablePoint shared;

        @Actor
        public void publish() {
            shared = new MovablePoint(1, 2);
        }

        @Actor
        public void read(I_Result result) {
            MovablePoint point = shared;
            result.r1 = point == null ? -1 : point.getX();
        }
    }
}
