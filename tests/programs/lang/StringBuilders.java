// varies: later releases word some exceptions differently
// StringBuilder and StringBuffer: edits at every position, growth, and failures.

import static support.Report.*;

public class StringBuilders {
    static StringBuilder fresh() { return new StringBuilder("abcde"); }

    static void at(int i) {
        ask("charAt", () -> fresh().charAt(i));
        ask("deleteCharAt", () -> fresh().deleteCharAt(i));
        ask("insert", () -> fresh().insert(i, "xy").insert(i, 'z').insert(i, 1.5));
        ask("substring", () -> fresh().substring(i));
        attempt("setCharAt", () -> fresh().setCharAt(i, 'x'));
        ask("setLength", () -> {
            StringBuilder builder = fresh();
            builder.setLength(1);
            builder.setLength(i);
            return builder.toString().replace('\0', '0');
        });
        show("find", fresh().indexOf("c", i), fresh().lastIndexOf("c", i), fresh().indexOf("", i));
    }

    static void between(int i, int j) {
        ask("delete", () -> fresh().delete(i, j));
        ask("replace", () -> fresh().replace(i, j, "xyz"));
        ask("substring", () -> fresh().substring(i, j));
        ask("append part", () -> fresh().append("12345", i, j));
        ask("append chars", () -> fresh().append("12345".toCharArray(), i, j));
    }

    public static void main(String[] args) {
        int[] positions = {-1, 0, 2, 5, 6};
        for (int i : positions) {
            at(i);
            for (int j : positions) between(i, j);
        }
        StringBuilder all = new StringBuilder();
        for (int value : INTS) mix(all.append(value).capacity());
        for (long value : LONGS) mix(all.append(value).capacity());
        for (double value : DOUBLES) all.append(value).append((float) value);
        all.append(true)
            .append('c')
            .append((Object) null)
            .append((String) null)
            .append((CharSequence) null)
            .append(all);
        show("appended", all);
        digest("capacities");
        show("reverse", fresh().reverse(),
            fresh().appendCodePoint(0x1f600).append('f').reverse().codePointAt(1));
        show("compare", fresh().compareTo(fresh().append('f')), fresh().equals(fresh()),
            fresh().isEmpty());
        StringBuffer buffer = new StringBuffer("b");
        show("buffer", buffer.append(1).insert(0, 2L).reverse().append(buffer).deleteCharAt(0),
            buffer.length());
        ask("negative", () -> new StringBuilder(-1));
    }
}
