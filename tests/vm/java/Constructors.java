/** Small pieces whose barriers the tests count. */
public class Constructors {
    static class Plain {
        int x;

        Plain() { x = 1; }
    }

    static class Frozen {
        final int x;
        final Object y;

        Frozen(boolean fails, RuntimeException failure) {
            x = 1;
            y = this;
            if (fails) throw failure;
        }

        Frozen() { this(false, null); }
    }

    static class Derived extends Frozen {
        final int z;

        Derived() { z = 2; }
    }

    static final RuntimeException FAILURE = new RuntimeException();
    static final Frozen KEPT = new Frozen();
    static final Object[] ARRAY = {KEPT};
    static Frozen shared;

    static void plain() { new Plain(); }
    static void frozen() { new Frozen(false, null); }
    static void chained() { new Derived(); }
    static void arrays() { (new int[2][3])[0] = new int[1]; }

    static void throwing() {
        try {
            new Frozen(true, FAILURE);
        } catch (RuntimeException expected) {
            return;
        }
    }

    /** Loads one final field of an object, and two references. */
    static int read() { return ((Frozen) ARRAY[0]).x; }

    static void publish() { shared = new Frozen(); }
    static int readShared() { return shared.x; }
}
