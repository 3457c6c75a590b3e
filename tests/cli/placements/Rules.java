// Tests that tell the rules of a placement file apart, and a `main` whose barriers can be counted.
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.VarHandle;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Rules {
    // An anonymous class stores what it captures before it calls super, which publishes it.
    @JCStressTest @State
    @Outcome(id = {"-1", "4"}, expect = ACCEPTABLE) @Outcome(id = "0", expect = ACCEPTABLE_INTERESTING)
    public static class Captured {
        abstract static class Base {
            Base(Captured test) { test.shared = this; }
            abstract int get();
        }

        Base shared;
        int seed = 4;

        @Actor public void writer() {
            int v = seed;
            new Base(this) { int get() { return v; } };
        }

        @Actor public void reader(I_Result r) {
            Base base = shared;
            r.r1 = base == null ? -1 : base.get();
        }
    }

    // The final's referent is filled after the final is stored.
    @JCStressTest @State
    @Outcome(id = {"-1", "7"}, expect = ACCEPTABLE)
    public static class Filled {
        Table shared;

        @Actor public void writer() { shared = new Table(7); }

        @Actor public void reader(I_Result r) {
            Table table = shared;
            r.r1 = table == null ? -1 : table.cells == null ? -2 : table.cells[0];
        }
    }

    static class Table {
        final int[] cells;
        Table(int v) { cells = new int[1]; cells[0] = v; }
    }

    static class Wide extends Table {
        final int width;
        Wide(int v) { super(v); width = v; }
    }

    static class Fails {
        final int x;
        Fails() { x = 1; last = this; throw STOP; }
    }

    static final RuntimeException STOP = new RuntimeException();
    static final Table CONSTANT = new Table(3);
    static Object last;

    static int[] constantCells() { return CONSTANT.cells; }

    static void twice(int v) {
        last = new Table(v);
        last = new Table(v);
    }

    public static void main(String[] arguments) {
        twice(1);
        last = new Wide(2);
        Object[] copy = {last};
        last = copy;
        VarHandle.fullFence();
        try { new Fails(); } catch (RuntimeException expected) { }
    }
}
