// Regular expressions: every match and group that each pattern finds in each text.

import static support.Report.*;

import java.util.*;
import java.util.regex.*;

public class Regexes {
    static final String[] PATTERNS = {"a", "a*", "a+?", "a*+a", "ab|a|", "(a|ab)(c|bcd)?", "(a*)*",
        "(a|b)+", "(?:ab){2,}", "(\\w)\\1", "(a)|(b)", "^\\w+$", "(?m)^.", "(?m)$", "$", "(?s).{3}",
        "\\bb", "\\B.", "[^a-c\\s]+", "[a-z&&[^b]]+", "[]a-]", "[\\d.]+", "(?i)AB", "(?i:[A-B])c",
        "a(?=b)", "a(?!b)", "(?<=a|cd)b", "(?<!a)b", "(?>a+)b", "(?<pair>..)\\k<pair>", "\\Qa.\\E+",
        "\\p{Upper}\\p{Lower}*", "\\p{Punct}", "\\x41|\\u0062|\\t", "(?x) a b # comment",
        "((a)|b)*?c", "(\\d{1,3})(?:\\.(\\d+))?", "\\R", "\\Ga"};
    static final String[] TEXTS = {
        "", "aaab", "abcd abab", "Ab a..b-]\n", "x\r\n3.14, 2718\tABc", "\uD83D\uDE00ab"};

    static String matches(Pattern pattern, String text) {
        StringJoiner found = new StringJoiner(" ");
        Matcher matcher = pattern.matcher(text);
        while (matcher.find()) {
            for (int group = 0; group <= matcher.groupCount(); group++)
                found.add(matcher.start(group) + "-" + matcher.end(group));
        }
        return found + " " + matcher.matches() + " " + matcher.lookingAt();
    }

    public static void main(String[] args) {
        for (String regex : PATTERNS) {
            Pattern pattern = Pattern.compile(regex);
            for (String text : TEXTS) show(regex, matches(pattern, text));
        }
        for (int limit : new int[] {-1, 0, 1, 2}) {
            show("split", ",a,,b,,".split(",+?", limit), " a  b ".split("\\s+", limit),
                "abc".split("", limit), "".split("x*", limit));
        }
        show("replace", "john smith".replaceAll("(\\w+) (?<last>\\w+)", "${last}, $1 \\$"),
            "aaa".replaceFirst("a", "$0$0"), "abc".replaceAll("", "-"),
            Pattern.compile("\\d").matcher("a1b2").replaceAll(m -> "<" + m.start() + ">"),
            "a.b".split(Pattern.quote(".")));
        Matcher digits = Pattern.compile("\\d").matcher("12");
        MatchResult first = digits.find() ? digits.toMatchResult() : null;
        show("kept result", digits.find(), first.group());
        show("long run", "ab".repeat(20000).matches("[ab]*"));
        for (String regex : new String[] {"(a", "a)", "[a", "*a", "a{2", "[b-a]", "\\y"})
            ask(regex, () -> Pattern.compile(regex));
        ask("no match yet", () -> Pattern.compile("a").matcher("b").group());
        ask("no such group", () -> "a".replaceAll("a", "$2"));
    }
}
