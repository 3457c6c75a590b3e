// Records, sealed types, enums with bodies, inner classes and string concatenation.

import static support.Report.*;

import java.util.*;

public class Records {
    // clang-format off
    sealed interface Expr permits Literal, Sum {}
    record Literal(int value) implements Expr {}
    record Sum(Expr left, Expr right) implements Expr {}
    record Empty() {}
    record All(boolean z, byte b, char c, short s, int i, long j, float f, double d, String a) {}

    record Span(int from, int to) {
        Span {
            if (from > to) throw new IllegalArgumentException(from + " > " + to);
        }
    }

    enum Operation {
        ADD { int apply(int a, int b) { return a + b; } },
        MULTIPLY { int apply(int a, int b) { return a * b; } };

        abstract int apply(int a, int b);
    }
    // clang-format on

    private int base = 10;

    class Inner {
        int next() { return ++base; }
    }

    static int evaluate(Expr expr) {
        if (expr instanceof Sum sum) return evaluate(sum.left()) + evaluate(sum.right());
        return ((Literal) expr).value();
    }

    static All all(double d) {
        return new All(true, (byte) -2, 'c', (short) -3, 4, -5L << 33, (float) d, d, null);
    }

    public static void main(String[] args) {
        Expr tree = new Sum(new Literal(1), new Sum(new Literal(2), new Literal(3)));
        show("tree", tree, evaluate(tree), tree.hashCode(), tree.equals(new Literal(6)),
            tree.equals(null));
        show("components", all(0.25), all(0.25).hashCode(), new Empty(),
            new Empty().equals(new Empty()));
        show("float equality", all(Double.NaN).equals(all(Double.NaN)), all(0.0).equals(all(-0.0)));
        ask("compact constructor", () -> new Span(2, 1));
        show("enum", Operation.values(), Operation.valueOf("MULTIPLY").apply(6, 7),
            Operation.ADD.compareTo(Operation.MULTIPLY),
            Operation.ADD.getDeclaringClass().getName());
        ask("no such constant", () -> Operation.valueOf("POWER"));
        show("inner", new Records().new Inner().next());
        All a = all(1e-5);
        show("concatenation",
            a.z() + "\1" + a.b() + a.c() + a.s() + "\2" + a.i() + a.j() + a.f() + a.d() + a.a());
        Map<Span, Integer> counts = new HashMap<>();
        hot("as keys", round -> {
            Span key = new Span(round % 5, late(round) ? 2 : 4 + round % 7);
            return counts.merge(key, 1, Integer::sum);
        });
        show("in hash order", counts);
    }
}
