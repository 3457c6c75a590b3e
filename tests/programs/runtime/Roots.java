// Objects that only a static, a literal, an exception, a register or a loop's cursor keeps alive.

import static support.Report.*;

public class Roots {
    static final int[] CONSTANT = {1, 2, 3};
    static Object onlyStatic = new StringBuilder("static");
    static Object garbage;

    static void litter() {
        for (int i = 0; i < 12; i++)
            garbage = i % 2 == 0 ? new long[] {-1, -1, -1, -1, -1, -1, -1, -1} : new Object[i];
    }

    static long walk(int length) {
        long[] values = new long[length];
        for (int i = 0; i < length; i++) values[i] = i;
        long sum = 0;
        for (int i = 0; i < length; i++) {
            litter();
            sum += values[i];
        }
        return sum;
    }

    static int inFlight(int round) {
        try {
            try {
                throw new IllegalStateException("round " + round);
            } finally {
                litter();
            }
        } catch (IllegalStateException e) {
            return e.getMessage().hashCode();
        }
    }

    static int pending(int[] first, Object between, int[] second) { return first[0] + second[0]; }

    static Object littered() {
        litter();
        return null;
    }

    public static void main(String[] args) {
        int literalHash = System.identityHashCode("literal");
        int classHash = Roots.class.hashCode();
        hot("operands", round -> pending(new int[] {round}, littered(), CONSTANT.clone()));
        hot("exception", round -> round % 16 == 0 ? inFlight(round) : walk(round % 2));
        show("cursor", walk(8), walk(5000));
        System.gc();
        show("survivors", onlyStatic, CONSTANT, System.identityHashCode("literal") == literalHash,
            Roots.class.hashCode() == classHash);
    }
}
