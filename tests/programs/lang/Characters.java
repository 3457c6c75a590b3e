// varies: each release has its own version of Unicode
// The properties of code points: all of the first few hundred, and a sample of the rest.

import static support.Report.*;

public class Characters {
    static void properties(int c) {
        boolean[] flags = {Character.isLetter(c), Character.isDigit(c),
            Character.isLetterOrDigit(c), Character.isAlphabetic(c), Character.isUpperCase(c),
            Character.isLowerCase(c), Character.isTitleCase(c), Character.isWhitespace(c),
            Character.isSpaceChar(c), Character.isISOControl(c), Character.isDefined(c),
            Character.isJavaIdentifierStart(c), Character.isJavaIdentifierPart(c),
            Character.isIdeographic(c)};
        for (boolean flag : flags) mix(flag);
        int[] numbers = {Character.getType(c), Character.toUpperCase(c), Character.toLowerCase(c),
            Character.toTitleCase(c), Character.digit(c, 16), Character.getNumericValue(c),
            Character.charCount(c)};
        for (int number : numbers) mix(number);
    }

    public static void main(String[] args) {
        for (int c = -1; c < 0x250; c++) properties(c);
        digest("Latin");
        int stride = args.length > 0 ? Integer.parseInt(args[0]) : 61;
        for (int c = 0x250; c <= 0x110000; c += c < 0x12000 ? stride : stride * stride)
            properties(c);
        digest("the rest");
        show("digits", (int) Character.forDigit(11, 16), (int) Character.forDigit(11, 10),
            Character.digit('7', 1), Character.digit('\uff21', 16));
        show("pairs", (int) Character.highSurrogate(0x1f600), (int) Character.lowSurrogate(0x1f600),
            Character.toCodePoint('\ud83d', '\ude00'));
        show("box", Character.valueOf('a') == Character.valueOf('a'),
            Character.valueOf('a').compareTo('c'), Character.toString(65));
        ask("no code point", () -> Character.toChars(0x110000));
    }
}
