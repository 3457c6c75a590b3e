// Sanjoy Das's dilemma. The reader reaches one cell by a final field and by an older route. If a
// compiler that knows the two to be equal reads through the older one, the dependency on the final
// field is gone, and with it the guarantee that jmm-dataflow gives:
//
//   freezevm check samples/litmus/EqualReferences.java --against=jmm-dataflow --propagate-equality
//     EqualReferences: forbidden -1 | 0 | 42
//
// There are four ways out. Give the optimisation up:
//
//   freezevm check samples/litmus/EqualReferences.java --against=jmm-dataflow
//     EqualReferences: ok -1 | 42
//
// Make every load of a reference acquire:
//
//   freezevm check samples/litmus/EqualReferences.java --against=jmm-dataflow --propagate-equality --reads=acquire
//     EqualReferences: ok -1 | 42
//
// Have the compiler track which read each reference came from. --hoist-finals does: it uses
// equality to share loads of final fields, and leaves the dependencies of other loads alone.
//
//   freezevm check samples/litmus/EqualReferences.java --against=jmm-dataflow --hoist-finals
//     EqualReferences: ok -1 | 42
//
// Or promise nothing about a referent that other threads could reach at the freeze:
//
//   freezevm check samples/litmus/EqualReferences.java --against=jmm-unescaped --propagate-equality
//     EqualReferences: ok -1 | 0 | 42
//
// Under jmm there is no dilemma, since the chain may start at the read of `known`:
//
//   freezevm check samples/litmus/EqualReferences.java --propagate-equality
//     EqualReferences: ok -1 | 0 | 42
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@JCStressTest
@State
@Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
@Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "The cell is older than the freeze.")
public class EqualReferences {
    static class Cell {
        int value;
    }

    static class Wrapper {
        final Cell cell;

        Wrapper(Cell cell) {
            cell.value = 42;
            this.cell = cell;
        }
    }

    Cell known = new Cell();
    Wrapper shared;

    @Actor
    public void writer() {
        shared = new Wrapper(known);
    }

    @Actor
    public void reader(I_Result r) {
        Wrapper wrapper = shared;
        if (wrapper == null) {
            r.r1 = -1;
            return;
        }
        Cell direct = known;
        Cell wrapped = wrapper.cell;
        r.r1 = direct == wrapped ? wrapped.value : -2;
    }
}
