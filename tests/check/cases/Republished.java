// Under `publish`, a method that has published an object with a release store ends with an acquire
// load. Without that, its caller could hand the object on ahead of its fields.
//
//   freezevm check Republished.java --freeze=publish
//     Republished: ok -1 | 42
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@JCStressTest @State @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
public class Republished {
    static class Box { final int x; Box() { x = 42; } }
    Box first, second;

    void publish() { first = new Box(); }

    @Actor public void writer() { publish(); second = first; }
    @Actor public void reader(I_Result r) { Box box = second; r.r1 = box == null ? -1 : box.x; }
}
