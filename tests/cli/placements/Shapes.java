// Beside each method are the barriers that OpenJDK 17 for arm64 compiles it to, by C1 and by C2:
// `st` is `dmb ishst`, and `ish` is `dmb ish`. They were read from its code under qemu-user, with the
// serial collector.
public class Shapes {
    static class Final { final int x; Final(int v) { x = v; } }
    static class Plain { int x; Plain(int v) { x = v; } }
    static class Sub extends Final { final int y; Sub(int v) { super(v); y = v; } }
    static class Box { final Object o; Box(Object v) { o = v; } }
    static class Leak { final int x; Leak(int v) { leak = this; x = v; } }
    static class Throws { final int x; Throws(int v) { leak = this; x = v; throw STOP; } }
    static class Delegates { final int x; Delegates(int v) { this(v, 0); } Delegates(int v, int w) { x = v + w; } }
    static class Table { final int[] cells; Table(int v) { cells = new int[2]; cells[0] = v; } }
    static class PlainSub extends Final { int y; PlainSub(int v) { super(v); y = v; } }
    static class FinalSub extends Plain { final int y; FinalSub(int v) { super(v); y = v; } }
    static class LeakLast { final int x; LeakLast(int v) { x = v; leak = this; } }
    static class LeakSub extends Final { LeakSub(int v) { super(v); leak = this; } }
    static class Holder { Object o; Holder(Object v) { o = v; } }
    static class Outer { final Object o; Outer(int v) { o = new Final(v); } }
    static class Empty { }

    static final RuntimeException STOP = new RuntimeException();
    static Object shared, leak;

    static void oneFinal(int v) { shared = new Final(v); }                  // st st | ish
    static void onePlain(int v) { shared = new Plain(v); }                  // st | st
    static void subclass(int v) { shared = new Sub(v); }                    // st st st | ish ish
    static void nested(int v) { shared = new Box(new Box(new Final(v))); }  // st st st st st st | ish ish ish
    static void leaks(int v) { shared = new Leak(v); }                      // st st | st ish
    static void delegates(int v) { shared = new Delegates(v); }             // st st | ish
    static void table(int v) { shared = new Table(v); }                     // st st st | st ish
    static void plainSub(int v) { shared = new PlainSub(v); }               // st st | ish
    static void finalSub(int v) { shared = new FinalSub(v); }               // st st | ish
    static void leakLast(int v) { shared = new LeakLast(v); }               // st st | st ish
    static void leakSub(int v) { shared = new LeakSub(v); }                 // st st | ish
    static void holder(int v) { shared = new Holder(new Final(v)); }        // st st st | st ish
    static void outer(int v) { shared = new Outer(v); }                     // st st st st | ish ish
    static void empty(int v) { shared = new Empty(); }                      // st | st
    static void array(int v) { int[] a = new int[2]; a[0] = v; shared = a; }  // st | st
    static void two(int v) { shared = new Final(v); leak = new Final(v); }  // st st st st | ish ish
    static void captured(int v) { shared = new Object() { public int hashCode() { return v; } }; }  // st st | ish
    static void throwing(int v) {                                           // st | st
        try { new Throws(v); } catch (RuntimeException e) { shared = leak; }
    }

    // C1 keeps this object and its two barriers. C2 removes it, as our optimiser does for any rule.
    static int local(int v) { return new Final(v).x; }
}
