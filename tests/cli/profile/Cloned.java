import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.I_Result;

// A clone has one barrier, which is all that orders its copied elements before its address.
@JCStressTest
@State
@Outcome(id = {"-1", "42"}, expect = Expect.ACCEPTABLE)
public class Cloned {
    final int[] original = {42};
    int[] shared;

    @Actor
    public void write() {
        shared = original.clone();
    }

    @Actor
    public void read(I_Result result) {
        int[] copy = shared;
        result.r1 = copy == null ? -1 : copy[0];
    }
}
