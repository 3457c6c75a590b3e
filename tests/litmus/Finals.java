// Final-field litmus tests; -1 means "object not seen". The expected outcomes in Finals.json were
// derived from the rules by a model (model-labelled), the harder Armv8 rows confirmed with herd7.
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Finals {
    static class Frozen {
        final int x;
        Frozen() { x = 42; }
    }

    static class Loose {
        int x;
        Loose() { x = 42; }
    }

    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class Classic {
        Frozen p;
        @Actor public void writer() { p = new Frozen(); }
        @Actor public void reader(I_Result r) { Frozen o = p; r.r1 = o == null ? -1 : o.x; }
    }

    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class PlainField {
        Loose p;
        @Actor public void writer() { p = new Loose(); }
        @Actor public void reader(I_Result r) { Loose o = p; r.r1 = o == null ? -1 : o.x; }
    }

    /** A freeze promises nothing about the plain field beside the final one. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class MixedFields {
        static class Pair {
            final int x;
            int y;
            Pair() { x = 42; y = 7; }
        }
        Pair p;
        @Actor public void writer() { p = new Pair(); }
        @Actor public void reader(II_Result r) {
            Pair o = p;
            if (o == null) { r.r1 = r.r2 = -1; } else { r.r1 = o.x; r.r2 = o.y; }
        }
    }

    /** The referent is filled in after the final store and before the freeze. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class FinalArray {
        static class Table {
            final int[] cells;
            Table() { cells = new int[1]; cells[0] = 42; }
        }
        Table p;
        @Actor public void writer() { p = new Table(); }
        @Actor public void reader(I_Result r) {
            Table o = p;
            if (o == null) { r.r1 = -1; return; }
            int[] cells = o.cells;
            r.r1 = cells == null ? -2 : cells[0];
        }
    }

    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class LeakedThis {
        static class Leaky {
            final int x;
            Leaky(LeakedThis s) { x = 42; s.p = this; }
        }
        Leaky p;
        @Actor public void writer() { new Leaky(this); }
        @Actor public void reader(I_Result r) { Leaky o = p; r.r1 = o == null ? -1 : o.x; }
    }

    /** One address, published before (p) and after (q) the freeze. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class ReadTwice {
        static class Leaky {
            final int x;
            Leaky(ReadTwice s) { x = 42; s.p = this; }
        }
        Leaky p, q;
        @Actor public void writer() { q = new Leaky(this); }
        @Actor public void both(III_Result r) {
            int first = -1, second = -1;
            Leaky early = p;
            if (early != null) {
                first = early.x;
                Leaky late = q;
                if (early == late) second = late.x;
            }
            r.r1 = first;
            r.r2 = second;
        }
        @Actor public void lateOnly(III_Result r) { Leaky o = q; r.r3 = o == null ? -1 : o.x; }
    }

    /** Pugh's t1: the leaked reference is only read under the lock. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class ReadUnderLock {
        static class Leaky {
            final int x;
            Leaky(ReadUnderLock s) { s.p = this; x = 42; }
        }
        Leaky p;
        @Actor public synchronized void writer() { new Leaky(this); }
        @Actor public void reader(I_Result r) {
            Leaky o;
            synchronized (this) { o = p; }
            r.r1 = o == null ? -1 : o.x;
        }
    }

    /** Pugh's t2: the reference is read before the lock, used under it, then read again. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class ReadBeforeLock {
        static class Leaky {
            final int x;
            Leaky(ReadBeforeLock s) { s.p = this; x = 42; }
        }
        Leaky p;
        @Actor public synchronized void writer() { new Leaky(this); }
        @Actor public void reader(II_Result r) {
            Leaky o = p;
            synchronized (this) {
                if (o == null) { r.r1 = r.r2 = -1; return; }
                r.r1 = o.x;
                r.r2 = p.x;
            }
        }
    }

    /** Pugh's t3: the outer object is reached through an inner one built before its freeze. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class ThroughInner {
        static class Outer {
            class Inner { int read() { return x; } }
            Inner inner;
            final int x;
            Outer() { inner = new Inner(); x = 42; }
        }
        Outer.Inner p;
        @Actor public void writer() { p = new Outer().inner; }
        @Actor public void reader(I_Result r) { Outer.Inner o = p; r.r1 = o == null ? -1 : o.read(); }
    }

    /** Pugh's t4: the store after the freeze publishes another object, which leads to this one. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class ThroughChain {
        static class Link { Object next; }
        static class Leaky {
            final int x;
            Leaky(Link tail) { x = 42; tail.next = this; }
        }
        Link head = new Link(), tail = new Link();
        @Actor public void writer() { new Leaky(tail); head.next = tail; }
        @Actor public void reader(I_Result r) {
            Link link = (Link) head.next;
            Leaky o = link == null ? null : (Leaky) link.next;
            r.r1 = o == null ? -1 : o.x;
        }
    }

    /** Sanjoy Das's example: the reader holds the referent by a second route. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class EqualReferences {
        static class Cell { int value; }
        static class Wrapper {
            final Cell cell;
            Wrapper(Cell c) { c.value = 42; cell = c; }
        }
        Cell known = new Cell();
        Wrapper p;
        @Actor public void writer() { p = new Wrapper(known); }
        @Actor public void reader(I_Result r) {
            Wrapper o = p;
            if (o == null) { r.r1 = -1; return; }
            Cell direct = known, viaFinal = o.cell;
            r.r1 = direct == viaFinal ? viaFinal.value : -2;
        }
    }

    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class ReleaseAcquire {
        static final VarHandle P;
        static {
            try {
                P = MethodHandles.lookup().findVarHandle(ReleaseAcquire.class, "p", Loose.class);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        Loose p;
        @Actor public void writer() { P.setRelease(this, new Loose()); }
        @Actor public void reader(I_Result r) { Loose o = (Loose) P.getAcquire(this); r.r1 = o == null ? -1 : o.x; }
    }

    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class DefaultValue {
        static class Blank { int x; }
        Blank p;
        @Actor public void writer() { p = new Blank(); }
        @Actor public void reader(I_Result r) { Blank o = p; r.r1 = o == null ? -1 : o.x; }
    }

    /** A constructor that throws still freezes. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class AbruptExit {
        static class Thrower {
            final int x;
            Thrower(AbruptExit s) { x = 42; s.stash = this; throw s.failure; }
        }
        RuntimeException failure = new RuntimeException();
        Thrower stash, p;
        @Actor public void writer() {
            try { new Thrower(this); } catch (RuntimeException expected) { p = stash; }
        }
        @Actor public void reader(I_Result r) { Thrower o = p; r.r1 = o == null ? -1 : o.x; }
    }

    /** A release store orders itself only: the second publication needs ordering too. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class PublishedTwice {
        Frozen p, q;
        @Actor public void writer() { Frozen o = new Frozen(); p = o; q = o; }
        @Actor public void reader(I_Result r) { Frozen o = q; r.r1 = o == null ? -1 : o.x; }
    }

    /** The object escapes on one path only. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class EscapesOnOnePath {
        boolean wanted;
        Frozen p;
        @Actor public void writer() { Frozen o = new Frozen(); if (wanted) p = o; }
        @Actor public void reader(I_Result r) { wanted = true; Frozen o = p; r.r1 = o == null ? -1 : o.x; }
    }

    /** The memory chain passes through a third thread. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class Relay {
        Frozen p, q;
        @Actor public void writer() { p = new Frozen(); }
        @Actor public void relay() { q = p; }
        @Actor public void reader(I_Result r) { Frozen o = q; r.r1 = o == null ? -1 : o.x; }
    }

    /** A primitive written after the freeze starts no memory chain to the object. */
    @JCStressTest @State @Outcome(expect = ACCEPTABLE)
    public static class PrimitiveFlag {
        static class Leaky {
            final int x;
            Leaky(PrimitiveFlag s) { x = 42; s.p = this; }
        }
        Leaky p;
        boolean done;
        @Actor public void writer() { new Leaky(this); done = true; }
        @Actor public void reader(I_Result r) { Leaky o = done ? p : null; r.r1 = o == null ? -1 : o.x; }
    }
}
