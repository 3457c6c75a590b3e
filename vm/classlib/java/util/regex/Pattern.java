package java.util.regex;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A compiled regular expression. It is immutable; each Matcher holds the state of a search. */
public final class Pattern implements Serializable {
    public static final int UNIX_LINES = 1;
    public static final int CASE_INSENSITIVE = 2;
    public static final int COMMENTS = 4;
    public static final int MULTILINE = 8;
    public static final int LITERAL = 16;
    public static final int DOTALL = 32;
    public static final int UNICODE_CASE = 64;

    final Term.Step start;
    final Map<String, Integer> groupNames;
    final int groupCount;
    final int loopCount;
    private final String source;
    private final int flags;

    private Pattern(String source, int flags) {
        PatternParser parser = new PatternParser(source, flags);
        this.start = parser.parse().then(Matcher::accept);
        this.groupNames = parser.groupNames;
        this.groupCount = parser.groupCount;
        this.loopCount = parser.loopCount;
        this.source = source;
        this.flags = flags;
    }

    public static Pattern compile(String regex) { return new Pattern(regex, 0); }
    public static Pattern compile(String regex, int flags) { return new Pattern(regex, flags); }

    public static boolean matches(String regex, CharSequence input) {
        return compile(regex).matcher(input).matches();
    }

    public static String quote(String text) {
        return "\\Q" + text.replace("\\E", "\\E\\\\E\\Q") + "\\E";
    }

    public Matcher matcher(CharSequence input) { return new Matcher(this, input); }
    public String pattern() { return source; }
    public String toString() { return source; }
    public int flags() { return flags; }
    public Predicate<String> asPredicate() { return text -> matcher(text).find(); }
    public Predicate<String> asMatchPredicate() { return text -> matcher(text).matches(); }
    public String[] split(CharSequence input) { return split(input, 0); }

    public String[] split(CharSequence input, int limit) {
        String text = input.toString();
        List<String> parts = new ArrayList<>();
        int done = 0;
        for (Matcher separator = matcher(text); parts.size() + 1 != limit && separator.find();) {
            if (separator.end() == 0) continue; // An empty match at the start separates nothing.
            parts.add(text.substring(done, separator.start()));
            done = separator.end();
        }
        if (parts.isEmpty()) return new String[] {text};
        parts.add(text.substring(done));
        int count = parts.size();
        while (limit == 0 && count > 0 && parts.get(count - 1).isEmpty()) count--;
        return parts.subList(0, count).toArray(new String[count]);
    }
}
