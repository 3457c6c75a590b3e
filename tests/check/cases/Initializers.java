// Classes that an actor is the first to use.
//
//   freezevm check Initializers.java --time-limit=400
//     Late: ok 5
//     Late notes: none
//     Racing: ok 0, 0 | 5, 5
//     Once: ok 1
//     InOrder: ok base face derived
//     Holder: ok 42, 42
//     LeakingHolder: forbidden ... 0 | 42
//     Circle: incomplete ... 1, 2 | 2, 1 (blocks at)
//     Fails: ok ExceptionInInitializerError no, NoClassDefFoundError | NoClassDefFoundError, ExceptionInInitializerError no
//     ReadsClock: ok 1
//     ReadsClock notes: The clock was taken to move
//   freezevm check Initializers.java --time-limit=400 --model=jmm
//     Late: ok 5
//     Racing: ok 0, 0 | 5, 5
//     Once: ok 1
//     Holder: ok 42, 42
//     LeakingHolder: forbidden -1 | 0 | 42
//   freezevm check Initializers.java --time-limit=400 --test \.Holder --freeze=none --model=alpha
//     Holder: ok 42, 42
//   freezevm check Initializers.java --time-limit=400 --test Lacks --library=small
//     Lacks: unsupported (java/net/URI)
//     LacksQuietly: unsupported (java/net/URI)
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Initializers {
    @Outcome(expect = ACCEPTABLE)
    static class Anything {}

    @JCStressTest @State public static class Late extends Anything {
        static int setting;
        static class Lazy { static final int COPY = setting; }
        @Actor public void only(I_Result r) { setting = 5; r.r1 = Lazy.COPY; }
    }

    // Whoever comes first decides for both.
    @JCStressTest @State public static class Racing extends Anything {
        static int setting;
        static class Lazy { static final int COPY = setting; }
        @Actor public void a(II_Result r) { setting = 5; r.r1 = Lazy.COPY; }
        @Actor public void b(II_Result r) { r.r2 = Lazy.COPY; }
    }

    @JCStressTest @State public static class Once extends Anything {
        static int runs;
        static class Lazy { static { runs++; } static void touch() {} }
        @Actor public void a() { Lazy.touch(); }
        @Actor public void b() { new Lazy(); }
        @Arbiter public void count(I_Result r) { r.r1 = runs; }
    }

    @JCStressTest @State public static class InOrder extends Anything {
        static String log = "";
        static int say(String word) { log += word; return 0; }
        interface Plain { int NEVER = say("plain "); }
        interface Face { int SAID = say("face "); default void act() {} }
        static class Base { static { say("base "); } }
        static class Derived extends Base implements Plain, Face { static { say("derived"); } }
        @Actor public void only(L_Result r) { new Derived(); r.r1 = log; }
    }

    static class Box { int value = 42; }

    @JCStressTest @State @Outcome(id = "42, 42", expect = ACCEPTABLE)
    public static class Holder {
        static class Lazy { static final Box BOX = new Box(); }
        @Actor public void a(II_Result r) { r.r1 = Lazy.BOX.value; }
        @Actor public void b(II_Result r) { r.r2 = Lazy.BOX.value; }
    }

    // A thread that does not use the class gets nothing from its initialisation.
    @JCStressTest @State @Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
    public static class LeakingHolder {
        static class Registry { static Box shared; }
        static class Eager { static { Registry.shared = new Box(); } static void touch() {} }
        @Actor public void a() { Eager.touch(); }
        @Actor public void b(I_Result r) { Box box = Registry.shared; r.r1 = box == null ? -1 : box.value; }
    }

    @JCStressTest @State public static class Circle extends Anything {
        static class Left { static final int N = Right.N + 1; }
        static class Right { static final int N = Left.N + 1; }
        @Actor public void a(II_Result r) { r.r1 = Left.N; }
        @Actor public void b(II_Result r) { r.r2 = Right.N; }
    }

    @JCStressTest @State public static class Fails extends Anything {
        static class Broken {
            static int n = refuse();
            static int refuse() { throw new IllegalStateException("no"); }
        }
        static String use() {
            try {
                return "" + Broken.n;
            } catch (ExceptionInInitializerError e) {
                return "ExceptionInInitializerError " + e.getCause().getMessage();
            } catch (NoClassDefFoundError e) {
                return "NoClassDefFoundError";
            }
        }
        @Actor public void a(LL_Result r) { r.r1 = use(); }
        @Actor public void b(LL_Result r) { r.r2 = use(); }
    }

    // It matters when this initialiser runs, so it runs in the search.
    @JCStressTest @State public static class ReadsClock extends Anything {
        static int setting = 1;
        static class Timed { static final long STARTED = System.currentTimeMillis(); static final int COPY = setting; }
        @Actor public void only(I_Result r) { r.r1 = Timed.COPY; }
    }

    static class Linked { static final Object HOME = java.net.URI.create("a"); }

    @JCStressTest @State public static class Lacks extends Anything {
        @Actor public void only(Z_Result r) { r.r1 = Linked.HOME != null; }
    }

    @JCStressTest @State public static class LacksQuietly extends Anything {
        @Actor public void only(Z_Result r) { try { r.r1 = Linked.HOME != null; } catch (LinkageError e) { r.r1 = false; } }
    }
}
