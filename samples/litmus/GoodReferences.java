// The four cases t1 to t4 with which Bill Pugh introduced good and bad references. In each the
// constructor stores `this` before its freeze. -1 is "no object yet".
//
//   freezevm check samples/litmus/GoodReferences.java --model=jmm-dataflow
//     T1: ok -1 | 42
//     T2: ok -1, -1 | 0, 42 | 42, 42
//     T3: ok -1 | 42
//     T4: ok -1 | 42
//
// Under jmm one bad reference spoils the thread's good ones to the same object:
//
//   freezevm check samples/litmus/GoodReferences.java --model=jmm
//     T2: ok -1, -1 | 0, 0 | 0, 42 | 42, 0 | 42, 42
//
// T2 needs no weak hardware, only a compiler that loads the field before it takes the lock:
//
//   freezevm check samples/litmus/GoodReferences.java --model=sc
//     T2: ok -1, -1 | 42, 42
//   freezevm check samples/litmus/GoodReferences.java --model=sc --hoist-finals
//     T2: ok ... 0, 42
//
// Add --test T2 --explain=0,42 to see the references marked, or --test T4 --explain=0 for a chain.
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class GoodReferences {
    @JCStressTest
    @State
    @Description("A lock puts the read of the leaked reference after the freeze.")
    @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
    public static class T1 {
        static class Leaky {
            final int x;

            Leaky(T1 state) {
                state.leaked = this;
                x = 42;
            }
        }

        Leaky leaked;

        @Actor
        public synchronized void writer() {
            new Leaky(this);
        }

        @Actor
        public void reader(I_Result r) {
            Leaky object;
            synchronized (this) { object = leaked; }
            r.r1 = object == null ? -1 : object.x;
        }
    }

    @JCStressTest
    @State
    @Description("The lock covers the use of the reference, but not its first read.")
    @Outcome(id = {"-1, -1", "42, 42"}, expect = ACCEPTABLE)
    @Outcome(expect = ACCEPTABLE_INTERESTING, desc = "Missed the field, under the lock.")
    public static class T2 {
        static class Leaky {
            final int x;

            Leaky(T2 state) {
                state.leaked = this;
                x = 42;
            }
        }

        Leaky leaked;

        @Actor
        public synchronized void writer() {
            new Leaky(this);
        }

        @Actor
        public void reader(II_Result r) {
            Leaky early = leaked;
            synchronized (this) {
                r.r1 = early == null ? -1 : early.x;
                r.r2 = early == null ? -1 : leaked.x;
            }
        }
    }

    @JCStressTest
    @State
    @Description("An inner object holds the bad reference, and is published after the freeze.")
    @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
    public static class T3 {
        static class Outer {
            class Inner {
                int outerX() { return x; }
            }

            Inner inner = new Inner();
            final int x;

            Outer() { x = 42; }
        }

        Outer.Inner shared;

        @Actor
        public void writer() {
            shared = new Outer().inner;
        }

        @Actor
        public void reader(I_Result r) {
            Outer.Inner inner = shared;
            r.r1 = inner == null ? -1 : inner.outerX();
        }
    }

    @JCStressTest
    @State
    @Description("The store after the freeze publishes an old link, which leads to the object.")
    @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
    public static class T4 {
        static class Link {
            Link next;
            Leaky item;
        }

        static class Leaky {
            final int x;

            Leaky(Link holder) {
                x = 42;
                holder.item = this;
            }
        }

        final Link head = new Link();
        final Link tail = new Link();

        @Actor
        public void writer() {
            new Leaky(tail);
            head.next = tail;
        }

        @Actor
        public void reader(I_Result r) {
            Link link = head.next;
            Leaky object = link == null ? null : link.item;
            r.r1 = object == null ? -1 : object.x;
        }
    }
}
