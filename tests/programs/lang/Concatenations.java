// varies: Java 19 prints some floating-point numbers with fewer digits
// String concatenation of every type, with nulls, odd literals and many parts.

import static support.Report.*;

public class Concatenations {
    static final class Nameless {
        public String toString() { return null; }
    }

    static final class Failing {
        public String toString() { throw new IllegalStateException("no name"); }
    }

    public static void main(String[] args) {
        for (int i : INTS)
            show("int", "" + i, i + "|" + (byte) i + (short) i + (i > 0),
                ("" + (char) i).hashCode());
        for (long l : LONGS) show("long", "<" + l + ">" + -l + l / 10);
        for (long power = 1; power > 0 && power <= Long.MAX_VALUE / 10; power *= 10) {
            show("digits",
                power + " " + (power - 1) + " " + -power + " " + (int) power + " "
                    + ((int) power - 1));
        }
        for (double d : DOUBLES) show("double", d + "," + (float) d + "," + d);
        String none = null;
        Object nothing = null;
        Integer box = 7;
        show("references",
            none + nothing + box + new Nameless() + new StringBuilder("b") + String.class);
        show("literals", ("\1" + box + "\2\0\u00e9\ud83d\ude00" + box + "\0").hashCode());
        show("fresh", none + "" == "null");
        ask("throwing", () -> "a" + new Failing());
        hot("hot",
            round
            -> ("r" + round + ':' + round * 1234567891234L + (late(round) ? null : box))
                .hashCode());
    }
}
