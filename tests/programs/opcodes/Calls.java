// Virtual, interface, default, private and super calls, from one receiver class to many.

import static support.Report.*;

public class Calls {
    interface Named {
        default String name() { return prefix() + "named"; }
        private String prefix() { return "a "; }
        static String kind() { return "static"; }
    }

    interface Loud extends Named {
        default String name() { return Named.super.name() + "!"; }
    }

    interface Sized {
        int size();
    }

    abstract static class Partial implements Sized, Named {
        int twice() { return 2 * size(); }
        private int secret() { return 1; }
        Object covariant() { return "object"; }
    }

    static class One extends Partial {
        public int size() { return 1; }
        int secret() { return 2; }
    }

    static class Two extends One implements Loud {
        public int size() { return super.size() + 1; }
        String covariant() { return "string"; }
    }

    static class Inherits extends Two implements Named {}

    static class Provider {
        public int size() { return 40; }
    }

    static class Borrows extends Provider implements Sized {}

    static final Sized[] SIZED = {
        new One(), new Two(), new Inherits(), new Borrows(), () -> 7, null};

    static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
    static boolean isEven(int n) { return n == 0 || isOdd(n - 1); }
    static boolean isOdd(int n) { return n != 0 && isEven(n - 1); }
    static native void missing();

    public static void main(String[] args) {
        for (Partial p : new Partial[] {new One(), new Two(), new Inherits()}) {
            show(p.getClass().getSimpleName(), p.name(), p.twice(), p.secret(), p.covariant());
        }
        show("static", Named.kind(), fibonacci(20), isEven(501));
        Partial nobody = args.length == 0 ? null : new One();
        ask("null private", () -> nobody.secret());
        ask("null virtual", () -> nobody.twice());
        attempt("native", Calls::missing);
        hot("one receiver", round -> SIZED[late(round) ? round % 6 : 0].size());
        hot("two receivers", round -> SIZED[late(round) ? round % 5 : round % 2].size());
        hot("any receiver", round -> SIZED[round % 5].size());
    }
}
