package java.util.regex;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;

/** Searches one text for one pattern, and rewrites it. */
public final class Matcher implements MatchResult {
    // The state that the pattern's steps work on. A group that took no part starts at -1.
    String text;
    final int[] starts;
    final int[] ends;
    final int[] opened;
    final int[] rounds;
    final int[] roundStarts;
    int reached;
    int lookingFrom;
    int previousEnd;

    private final Pattern pattern;
    private boolean wholeText;
    private int searchFrom;
    private int appended;

    Matcher(Pattern pattern, CharSequence input) {
        this.pattern = pattern;
        starts = new int[pattern.groupCount + 1];
        ends = new int[starts.length];
        opened = new int[starts.length];
        rounds = new int[pattern.loopCount];
        roundStarts = new int[pattern.loopCount];
        reset(input);
    }

    public static String quoteReplacement(String text) {
        return text.replace("\\", "\\\\").replace("$", "\\$");
    }

    public Pattern pattern() { return pattern; }
    public boolean matches() { return search(0, 0, true); }
    public boolean lookingAt() { return search(0, 0, false); }
    public boolean find() { return search(searchFrom, text.length(), false); }

    public boolean find(int from) {
        if (from < 0 || from > text.length())
            throw new IndexOutOfBoundsException("Illegal start index");
        return reset().search(from, text.length(), false);
    }

    public Matcher reset() { return reset(text); }

    public Matcher reset(CharSequence input) {
        text = input.toString();
        starts[0] = -1;
        searchFrom = previousEnd = appended = 0;
        return this;
    }

    public MatchResult toMatchResult() {
        Matcher copy = new Matcher(pattern, text);
        System.arraycopy(starts, 0, copy.starts, 0, starts.length);
        System.arraycopy(ends, 0, copy.ends, 0, ends.length);
        return copy;
    }

    public int groupCount() { return pattern.groupCount; }
    public int start() { return start(0); }
    public int start(int group) { return starts[checked(group, "No match available")]; }
    public int start(String name) { return start(numberOf(name)); }
    public int end() { return end(0); }
    public int end(int group) { return ends[checked(group, "No match available")]; }
    public int end(String name) { return end(numberOf(name)); }
    public String group() { return group(0); }
    public String group(String name) { return group(numberOf(name)); }

    public String group(int group) {
        return starts[checked(group, "No match found")] < 0
            ? null
            : text.substring(starts[group], ends[group]);
    }

    public String replaceAll(String replacement) { return replaceAll(match -> replacement); }

    public String replaceAll(Function<MatchResult, String> replacement) {
        StringBuilder out = new StringBuilder();
        for (reset(); find();) appendReplacement(out, replacement.apply(this));
        return appendTail(out).toString();
    }

    public String replaceFirst(String replacement) {
        StringBuilder out = new StringBuilder();
        if (reset().find()) appendReplacement(out, replacement);
        return appendTail(out).toString();
    }

    public Matcher appendReplacement(StringBuilder out, String replacement) {
        out.append(text, appended, start());
        for (int i = 0; i < replacement.length();) {
            char c = replacement.charAt(i++);
            if (c == '$') {
                i = appendGroup(out, replacement, i);
            } else if (c != '\\') {
                out.append(c);
            } else if (i < replacement.length()) {
                out.append(replacement.charAt(i++));
            } else {
                throw new IllegalArgumentException("character to be escaped is missing");
            }
        }
        appended = end();
        return this;
    }

    public Matcher appendReplacement(StringBuffer out, String replacement) {
        StringBuilder piece = new StringBuilder();
        appendReplacement(piece, replacement);
        out.append(piece.toString());
        return this;
    }

    public StringBuilder appendTail(StringBuilder out) {
        return out.append(text.substring(appended));
    }

    public StringBuffer appendTail(StringBuffer out) {
        return out.append(text.substring(appended));
    }

    /** The last step of every pattern. */
    boolean accept(int at) {
        ends[0] = at;
        return !wholeText || at == text.length();
    }

    private boolean search(int firstStart, int lastStart, boolean wholeText) {
        this.wholeText = wholeText;
        Arrays.fill(starts, -1);
        Arrays.fill(ends, -1);
        for (int at = firstStart; at <= lastStart; at++) {
            if (!pattern.start.match(this, at)) continue;
            starts[0] = at;
            previousEnd = ends[0];
            searchFrom = previousEnd == at ? at + 1 : previousEnd;
            return true;
        }
        return false;
    }

    /** Expands the reference that follows a dollar sign, and returns the position after it. */
    private int appendGroup(StringBuilder out, String replacement, int at) {
        if (at == replacement.length()) {
            throw new IllegalArgumentException("Illegal group reference: group index is missing");
        }
        int group;
        if (replacement.charAt(at) == '{') {
            int close = replacement.indexOf('}', at);
            if (close < 0) {
                throw new IllegalArgumentException("named capturing group is missing trailing '}'");
            }
            group = numberOf(replacement.substring(at + 1, close));
            at = close + 1;
        } else {
            group = Character.digit(replacement.charAt(at++), 10);
            if (group < 0) throw new IllegalArgumentException("Illegal group reference");
            for (; at < replacement.length(); at++) {
                int digit = Character.digit(replacement.charAt(at), 10);
                if (digit < 0 || group * 10 + digit > groupCount()) break;
                group = group * 10 + digit;
            }
        }
        out.append(Objects.toString(group(group), ""));
        return at;
    }

    private int checked(int group, String ifNoMatch) {
        if (starts[0] < 0) throw new IllegalStateException(ifNoMatch);
        if (group < 0 || group > groupCount())
            throw new IndexOutOfBoundsException("No group " + group);
        return group;
    }

    private int numberOf(String name) {
        Integer group = pattern.groupNames.get(name);
        if (group == null) throw new IllegalArgumentException("No group with name <" + name + ">");
        return group;
    }
}
