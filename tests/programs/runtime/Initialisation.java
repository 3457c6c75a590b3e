// When classes are initialised, in what order, and what a failure or a race leaves behind.

import static support.Report.*;

public class Initialisation {
    static int note(String event) {
        System.out.println(event);
        return event.length();
    }

    interface Plain {
        int VALUE = note("Plain");
    }

    interface WithDefault {
        int VALUE = note("WithDefault");
        default void method() {}
    }

    static class Parent {
        static int inherited = note("Parent");
    }

    static class Child extends Parent implements Plain, WithDefault {
        static final int CONSTANT = 5;
        static int own = note("Child");
    }

    static class Ping {
        static final int SEEN = Pong.read() + 1;
    }

    static class Pong {
        static final int SEEN = read() + 10;
        static int read() { return Ping.SEEN; }
    }

    static class Failing {
        static int value = 1 / (note("Failing") - 7);
    }

    static class FailingChild extends Failing {}

    static class Erring {
        static {
            if (note("Erring") > 0) throw new AssertionError("not wrapped");
        }
    }

    static class Latecomer {
        static int value = note("Latecomer");
        static { counter += 1000; }
    }

    /** Its methods are compiled while its static final is still unset. */
    static class HotInside {
        static final long BEFORE = sum();
        static final int STEP = note("HotInside");

        static long sum() {
            long sum = 0;
            for (int i = 0; i < 10 * ROUNDS; i++) sum += step() + 1;
            return sum;
        }

        static int step() { return STEP; }
    }

    static class Slow {
        static int value;

        static {
            for (int i = 0; i < 100; i++) {
                value++;
                Thread.yield();
            }
        }
    }

    static int counter;

    static int aroundInitialisation(boolean touch) {
        int before = counter++;
        if (touch) before += Latecomer.value;
        return counter - before;
    }

    public static void main(String[] args) throws Exception {
        show("passive", Child.CONSTANT, new Child[1].length, Child.class.getName(),
            (Object) args instanceof Child);
        show("through the child", Child.inherited);
        show("the child", Child.own);
        show("interface", Plain.VALUE);
        show("cycle", Ping.SEEN, Pong.SEEN);
        try {
            Failing.value = 1;
        } catch (ExceptionInInitializerError e) {
            show("cause", e.getCause());
        }
        ask("again", () -> Failing.value);
        ask("child of a failure", FailingChild::new);
        ask("error", Erring::new);
        hot("late class", round -> aroundInitialisation(late(round)));
        show("hot inside", HotInside.BEFORE, HotInside.sum());
        int[] seen = new int[4];
        inParallel(seen.length, id -> seen[id] = Slow.value);
        show("race", seen);
    }
}
