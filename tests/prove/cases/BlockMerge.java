// One block leaks `this`, publishes the holder, and allocates again. artplus.toml merges the freeze
// into that allocation's barrier, which comes after the publication.
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@JCStressTest
@State
@Outcome(expect = Expect.ACCEPTABLE)
public class BlockMerge {
    static class Holder {
        Box box;
    }

    static class Box {
        final int x;

        Box(Holder holder) {
            holder.box = this;
            x = 42;
        }
    }

    static class Other {
        final int y;
        Other() { y = 1; }
    }

    Holder shared;
    Object other;

    @Actor
    public void writer() {
        Holder holder = new Holder();
        new Box(holder);
        shared = holder;
        other = new Other();
    }

    @Actor
    public void reader(I_Result r) {
        Holder holder = shared;
        Box box = holder == null ? null : holder.box;
        r.r1 = box == null ? -1 : box.x;
    }
}
