// Methods whose plain Java relies on the compiler knowing them: a referent is read afresh at each
// turn of a loop, and an object lives up to its reachabilityFence.
import java.lang.ref.*;

public class Reachability {
    static Object strong, sink;
    static WeakReference<Object> weak;

    static WeakReference<Object> make() { return new WeakReference<>(strong = new Object()); }

    static boolean getSeesClearing() {
        WeakReference<Object> reference = make();
        long turns = 0;
        while (reference.get() != null && turns < 50_000_000) {
            sink = new int[16];
            if (++turns == 200_000) strong = null;
        }
        return turns < 50_000_000;
    }

    static boolean refersToSeesClearing() {
        WeakReference<Object> reference = make();
        long turns = 0;
        while (!reference.refersTo(null) && turns < 50_000_000) {
            sink = new int[16];
            if (++turns == 200_000) strong = null;
        }
        return turns < 50_000_000;
    }

    static boolean diesBeforeItsFence() {
        Object held = new int[1];
        weak = new WeakReference<>(held);
        for (int i = 0; i < 500; i++) sink = new int[16];
        boolean died = weak.refersTo(null);
        Reference.reachabilityFence(held);
        return died;
    }

    public static void main(String[] args) {
        System.out.println(getSeesClearing() + " " + refersToSeesClearing());
        int early = 0;
        for (int i = 0; i < 10_000; i++) early += diesBeforeItsFence() ? 1 : 0;
        System.out.println(early + " collected before their fence");
    }
}
