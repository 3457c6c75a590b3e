// Casts and instanceof among deep classes, many interfaces and arrays.

import static support.Report.*;

public class TypeTests {
    interface I {}
    interface J extends I {}
    interface K {}
    static class C0 {}
    static class C1 extends C0 implements J {}
    static class C2 extends C1 {}
    static class C3 extends C2 {}
    static class C4 extends C3 {}
    static class C5 extends C4 {}
    static class C6 extends C5 {}
    static class C7 extends C6 {}
    static class C8 extends C7 implements K {}
    static class C9 extends C8 {}
    static class C10 extends C9 {}
    static final class C11 extends C10 {}

    static final Object[] VALUES = {null, new Object(), new C0(), new C1(), new C7(), new C8(),
        new C10(), new C11(), "text", 1, new int[0], new byte[0], new boolean[0], new int[0][],
        new Object[0], new I[0], new J[0][], new C1[0], new C11[0], new C10[0][]};

    static String tests(Object x) {
        boolean[] answers = {x instanceof Object, x instanceof I, x instanceof J, x instanceof K,
            x instanceof C0, x instanceof C7, x instanceof C8, x instanceof C10, x instanceof C11,
            x instanceof Cloneable, x instanceof java.io.Serializable, x instanceof Comparable,
            x instanceof int[], x instanceof byte[], x instanceof Object[], x instanceof Object[][],
            x instanceof Cloneable[], x instanceof I[], x instanceof K[], x instanceof C9[],
            x instanceof I[][], K.class.isInstance(x)};
        StringBuilder text = new StringBuilder();
        for (boolean answer : answers) text.append(answer ? 'x' : '.');
        return text.toString();
    }

    static int identity(Object a, Object b) { return (a == b ? 1 : 0) + (a != b ? 2 : 0); }

    static int cast(Object x, int to) {
        try {
            if (to == 0) return (C9) x == null ? 0 : 1;
            if (to == 1) return (K) x == null ? 0 : 1;
            if (to == 2) return (I[]) x == null ? 0 : 1;
            int[] unused = (int[]) x;
            return 1;
        } catch (ClassCastException e) {
            return -1;
        }
    }

    public static void main(String[] args) {
        for (Object x : VALUES) {
            show(x == null ? "null" : x.getClass().getName(), tests(x), cast(x, 0), cast(x, 1),
                cast(x, 2), cast(x, 3));
        }
        show("identity", identity(null, null), identity(args, null), identity(args, args));
        hot("late cast", round -> cast(VALUES[late(round) ? round % 19 : 6], round / 7 % 4));
    }
}
