// Corners of the collections, formatters, patterns, synchronisers and maths.

import static support.Report.*;

import java.io.StringWriter;
import java.util.*;
import java.util.concurrent.*;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

public class Corners {
    static void copyOnWrite() {
        List<String> letters = new CopyOnWriteArrayList<>(List.of("p", "q", "r", "s", "q"));
        attempt("reversed window", () -> letters.subList(2, 1));
        attempt("long window", () -> letters.subList(0, 9));
        List<String> window = letters.subList(1, 4);
        window.remove(1);
        window.add("t");
        show("through a window", window, letters, letters.lastIndexOf("q"));
        letters.subList(0, 2).clear();
        ask("stale window", window::size);
        letters.replaceAll(String::toUpperCase);
        letters.addAll(1, List.of("x", "y"));
        show("edited", letters);
    }

    static void closedFormatter() {
        Formatter formatter = new Formatter(new StringWriter() {
            public void close() { show("closed"); }
        });
        formatter.close();
        formatter.close();
        attempt("flush", formatter::flush);
        attempt("format", () -> formatter.format(""));
        ask("out", formatter::out);
        ask("text", formatter::toString);
        ask("failure", formatter::ioException);
    }

    static void tableThatHoldsItself() {
        Hashtable<String, Object> table = new Hashtable<>();
        table.put("me", table);
        show("table", table, table.hashCode());
    }

    static void searchesOfALinkedList() {
        int[] seeks = {0};
        List<Integer> chain = new LinkedList<>(Collections.nCopies(6000, 0)) {
            public Integer get(int index) {
                seeks[0]++;
                return super.get(index);
            }

            public ListIterator<Integer> listIterator(int index) {
                seeks[0]++;
                return super.listIterator(index);
            }
        };
        show("part", Collections.indexOfSubList(chain, List.of(1, 1)), seeks[0]);
        show("key", Collections.binarySearch(chain, 1), seeks[0]);
    }

    static void escapes() {
        String[] patterns = {"\\0412", "\\0377", "\\07", "\\08", "\\0", "\\x21", "\\x2", "\\u0021",
            "\\u002", "\\uD83D\\uDE00", "[\\uD83D\\uDE00!]"};
        for (String pattern : patterns) {
            try {
                List<Boolean> fits = new ArrayList<>();
                for (String text : List.of("!2", "!", "\377", "\7", "\uD83D\uDE00"))
                    fits.add(Pattern.matches(pattern, text));
                show(pattern, fits);
            } catch (PatternSyntaxException e) {
                show(pattern, e.getDescription(), e.getIndex());
            }
        }
    }

    static void tokens() {
        for (String delimiters : List.of("\uD83D\uDE0E", "\uD83D\uDE00", "b\uD83D\uDE00", "")) {
            for (boolean keep : new boolean[] {false, true}) {
                var tokens = new StringTokenizer("a\uD83D\uDE00b\uD83D\uDE00", delimiters, keep);
                List<Integer> lengths = new ArrayList<>();
                while (tokens.hasMoreTokens()) lengths.add(tokens.nextToken().length());
                show("tokens", lengths);
            }
        }
    }

    /** Each is very close to a multiple of a right angle. The last few places may differ. */
    static void hugeAngles() {
        for (double angle :
            new double[] {0x1.4c96c11134d36p578, 0x1.4c96c11134d36p577, 0x1.4117573397d42p940}) {
            for (double value : new double[] {Math.sin(angle), Math.cos(angle), Math.tan(angle)})
                show("angle", Double.doubleToLongBits(value) + 8 >> 4);
        }
    }

    public static void main(String[] arguments) {
        copyOnWrite();
        closedFormatter();
        tableThatHoldsItself();
        searchesOfALinkedList();
        escapes();
        tokens();
        hugeAngles();
        Semaphore gate = new Semaphore(10);
        attempt("too many permits", () -> gate.release(Integer.MAX_VALUE));
        show("permits", gate.availablePermits());
        show("sign of NaN", StrictMath.copySign(-5.0, Double.longBitsToDouble(-1L)),
            StrictMath.copySign(5f, Float.intBitsToFloat(-1)), StrictMath.copySign(5.0, -0.0));
    }
}
