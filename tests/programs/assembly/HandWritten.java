// Drives the assembly classes in this folder, cold and hot.

import static support.Report.*;

public class HandWritten {
    public static void main(String[] args) {
        show("shuffles", Shuffles.narrow(1, 2, 3), Shuffles.wide(1L << 33, 0.25, 5),
            Shuffles.constants());
        show("locals", Shuffles.locals(5), Shuffles.locals(-1L << 40), Shuffles.locals(1.5f),
            Shuffles.locals(-0.0), Shuffles.locals("text"));
        for (double a : DOUBLES) {
            for (double b : DOUBLES) mix(Shuffles.compare((float) a, (float) b, a, b));
        }
        digest("comparisons");
        for (int value : INTS) {
            show("narrow " + value, Narrowing.fields(value), Narrowing.element(value),
                Narrowing.results(value));
        }
        hot("inlined narrowing",
            n -> Narrowing.fields(n * 77) + Narrowing.element(n * 77) + Narrowing.results(n * 77));

        show("entered while running", Tangles.irreducible(1, 30 * ROUNDS),
            Tangles.machine(new int[1], 60 * ROUNDS), Tangles.onStack(15 * ROUNDS),
            Tangles.fromEntry(100 * ROUNDS));
        hot("irreducible", n -> Tangles.irreducible(n, n % 9));
        hot("machine", n -> Tangles.machine(late(n) ? null : new int[1], n % 30));
        hot("on the stack", n -> Tangles.onStack(n % 7) + Tangles.fromEntry(n % 50));
        hot("retry", n -> Tangles.retry(late(n) ? 4 : 1));
        hot("retyped", n -> Tangles.retyped(late(n) ? 0 : n % 7 + 1));
        hot("unfinished", n -> Tangles.unfinished(late(n) ? n : 0).toString().length());
        hot("crossed", n -> Tangles.crossed(new Object(), args) ? 1 : 0);
        attempt("unowned", () -> Tangles.unowned(args));
        attempt("null monitor", () -> Tangles.unowned(null));
        hot("rewritten", n -> {
            Rewritten twice = new Rewritten(n);
            return twice.first * 3L + twice.value;
        });

        hot("late links", n -> BadLinks.link(late(n) ? n / 100 % 12 : -1));
        for (int i = 0; i < 12; i++) {
            int link = i;
            ask("link " + link, () -> BadLinks.link(link));
        }
    }
}
