// An object published by a race. A final field is safe to read, and a plain one is not.
//
// Under each command stand the verdict and the outcomes that it gives. -1 is "no object yet".
//
//   freezevm check samples/litmus/Publication.java
//     Final: ok -1 | 42
//     FinalArray: ok -1 | 42
//     Plain: ok -1 | 0 | 42
//   freezevm check samples/litmus/Publication.java --freeze=none
//     Final: forbidden -1 | 0 | 42
//
// A barrier after each final store comes too early for what is stored into the array later:
//
//   freezevm check samples/litmus/Publication.java --freeze=each-store
//     Final: ok -1 | 42
//     FinalArray: forbidden -1 | 0 | 42
//
// x86 keeps stores in order, so there it takes a compiler to show the missing freeze:
//
//   freezevm check samples/litmus/Publication.java --model=x86-tso --freeze=none
//     Final: ok -1 | 42
//   freezevm check samples/litmus/Publication.java --model=x86-tso --freeze=none --schedule=eager
//     Final: forbidden -1 | 0 | 42
//
// Alpha reorders dependent loads, so the writer's barrier is not enough:
//
//   freezevm check samples/litmus/Publication.java --model=alpha
//     Final: forbidden -1 | 0 | 42 | garbage
//   freezevm check samples/litmus/Publication.java --model=alpha --reads=fence-finals
//     Final: ok -1 | 42
//   freezevm check samples/litmus/Publication.java --model=alpha --freeze=paged
//     Final: ok -1 | 42
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Publication {
    @JCStressTest
    @State
    @Outcome(expect = ACCEPTABLE)
    public static class Final {
        static class Box {
            final int x;
            Box() { x = 42; }
        }

        Box shared;

        @Actor
        public void writer() {
            shared = new Box();
        }

        @Actor
        public void reader(I_Result r) {
            Box box = shared;
            r.r1 = box == null ? -1 : box.x;
        }
    }

    @JCStressTest
    @State
    @Outcome(expect = ACCEPTABLE)
    public static class FinalArray {
        static class Table {
            final int[] cells = new int[1];
            Table() { cells[0] = 42; }
        }

        Table shared;

        @Actor
        public void writer() {
            shared = new Table();
        }

        @Actor
        public void reader(I_Result r) {
            Table table = shared;
            int[] cells = table == null ? null : table.cells;
            r.r1 = cells == null ? -1 : cells[0];
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "The object, but not its field.")
    @Outcome(expect = ACCEPTABLE)
    public static class Plain {
        static class Box {
            int x = 42;
        }

        Box shared;

        @Actor
        public void writer() {
            shared = new Box();
        }

        @Actor
        public void reader(I_Result r) {
            Box box = shared;
            r.r1 = box == null ? -1 : box.x;
        }
    }
}
