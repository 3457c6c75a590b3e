// An object that only a throwing path needs is made on that path, below the writer's
// synchronisation. It must still be ordered as if it had been made where the program made it.
//
//   freezevm check MadeLate.java
//     BelowVolatile: ok -1 | 1
//     BelowUnlock: ok -1 | 1
//     MergedBelowVolatile: ok -1 | 1
//     OwnVolatile: ok 0
//     OwnLock: ok 0
//   freezevm check MadeLate.java --freeze=minimal
//     BelowVolatile: ok -1 | 1
//     OwnVolatile: ok 0
//   freezevm check MadeLate.java --freeze=publish
//     BelowVolatile: ok -1 | 1
//     OwnVolatile: ok 0
//   freezevm check MadeLate.java --model=alpha --reads=fence-finals
//     BelowVolatile: ok -1 | 1
//     MergedBelowVolatile: ok -1 | 1
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class MadeLate {
    static final RuntimeException STOP = new RuntimeException();

    static class Cell {
        int value;
        volatile int mark;
    }

    static abstract class Writer {
        Cell shared;
        volatile boolean ready;
        boolean leave = true;
        int depth = 4;
        int answer, seen;

        abstract void publish();

        // The recursion keeps the throw out of the method that catches it.
        final void descend(int left) {
            if (left > 0) descend(left - 1); else publish();
        }

        final void write() {
            try { descend(depth); } catch (RuntimeException expected) {}
        }

        final int read() {
            Cell cell = ready ? shared : null;
            return cell == null ? -1 : cell.value;
        }
    }

    @JCStressTest @State
    @Outcome(id = "0", expect = FORBIDDEN) @Outcome(expect = ACCEPTABLE)
    public static class BelowVolatile extends Writer {
        void publish() {
            Cell cell = new Cell();
            cell.value = 1;
            ready = true;
            if (leave) { shared = cell; throw STOP; }
        }

        @Actor public void writer() { write(); }
        @Actor public void reader(I_Result r) { r.r1 = read(); }
    }

    @JCStressTest @State
    @Outcome(id = "0", expect = FORBIDDEN) @Outcome(expect = ACCEPTABLE)
    public static class BelowUnlock extends Writer {
        boolean done;

        void publish() {
            Cell cell = new Cell();
            cell.value = 1;
            synchronized (this) { done = true; }
            if (leave) { shared = cell; throw STOP; }
        }

        @Actor public void writer() { write(); }

        @Actor public synchronized void reader(I_Result r) {
            Cell cell = done ? shared : null;
            r.r1 = cell == null ? -1 : cell.value;
        }
    }

    // The release lies before the join at which two objects become one.
    @JCStressTest @State
    @Outcome(id = "0", expect = FORBIDDEN) @Outcome(expect = ACCEPTABLE)
    public static class MergedBelowVolatile extends Writer {
        void publish() {
            Cell cell;
            if (depth > 0) {
                cell = new Cell();
                cell.value = 1;
                ready = true;
            } else {
                cell = new Cell();
            }
            if (leave) { shared = cell; throw STOP; }
        }

        @Actor public void writer() { write(); }
        @Actor public void reader(I_Result r) { r.r1 = read(); }
    }

    // The read of `answer` happens before its write, through the object's own field.
    @JCStressTest @State
    @Outcome(id = "1", expect = FORBIDDEN) @Outcome(expect = ACCEPTABLE)
    public static class OwnVolatile extends Writer {
        void publish() {
            int before = answer;
            Cell cell = new Cell();
            cell.mark = 1;
            if (leave) { shared = cell; seen = before; throw STOP; }
        }

        @Actor public void first(I_Result r) { write(); r.r1 = seen; }

        @Actor public void second() {
            Cell cell = shared;
            if (cell != null && cell.mark == 1) answer = 1;
        }
    }

    // Likewise through its lock.
    @JCStressTest @State
    @Outcome(id = "1", expect = FORBIDDEN) @Outcome(expect = ACCEPTABLE)
    public static class OwnLock extends Writer {
        void publish() {
            int before = answer;
            Cell cell = new Cell();
            synchronized (cell) { cell.value = 1; }
            if (leave) { shared = cell; seen = before; throw STOP; }
        }

        @Actor public void first(I_Result r) { write(); r.r1 = seen; }

        @Actor public void second() {
            Cell cell = shared;
            if (cell == null) return;
            synchronized (cell) { if (cell.value == 1) answer = 1; }
        }
    }
}
