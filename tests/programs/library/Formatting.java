// String.format: each conversion, with flags, widths, rounding and mistakes.

import static support.Report.*;

import java.util.*;

public class Formatting {
    static void each(String formats, Object... values) {
        for (String format : formats.split("\\|")) {
            for (Object value : values) ask(format, () -> String.format(format, value));
        }
    }

    public static void main(String[] args) {
        each("%d|%6d|%-6d|%06d|%+d|% d|%,d|%(,012d|%x|%#010X|%#o", 0, -42, 1234567, Long.MIN_VALUE,
            (byte) -1, (short) -1, null);
        each("%f|%.0f|%.2f|%10.3f|%-+10.1f|%010.2f|%,.2f|%(.1f|%e|%.0E|%g|%.3g|%a", 0.0, -0.0, 0.5,
            0.125, 1.005, 9.9999996, -1234567.891, 0.00004, 1e-10, 1e20, 0.1f, Double.NaN,
            -1 / 0.0);
        each("%s|%8s|%-8S|%.2s|%b|%h", "text", null, List.of(1), false, 2.5);
        each("%c|%3C|%d|%f", 'x', 65, "text", 1L);
        each("%|%q|%.f|%-d|%.2d|%05s|%,x|%+ d|%s %s|%2$s|%<s|100%%%n", 1);
        show("positions", String.format("%2$s %s %<s %s %1$s", "a", "b"),
            String.format(Locale.ROOT, "%5.1f%%", 99.95), "%s".formatted((Object[]) null));
        System.out.printf("%-5s|%5d|%n", "ab", 12);
    }
}
