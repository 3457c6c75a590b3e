import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Writes java.lang.UnicodeTables to the given file, from the Unicode version of the JDK that runs
 * the build. A table is a string of runs, each two chars of first code point and two of value.
 */
public class WriteUnicodeTables {
    private static final int CATEGORY_BITS = 5;

    private final StringBuilder source = new StringBuilder();

    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), new WriteUnicodeTables().generate());
    }

    private String generate() {
        source.append("package java.lang;\n\nfinal class UnicodeTables {\n");
        properties();
        table("TO_LOWER_CASE", c -> Character.toLowerCase(c) - c);
        table("TO_UPPER_CASE", c -> Character.toUpperCase(c) - c);
        table("TO_TITLE_CASE", c -> Character.toTitleCase(c) - c);
        table("NUMERIC_VALUES", Character::getNumericValue);
        expansions();
        return source.append("}\n").toString();
    }

    private void properties() {
        Map<String, IntPredicate> flags = new LinkedHashMap<>();
        flags.put("ALPHABETIC", Character::isAlphabetic);
        flags.put("LOWER_CASE", Character::isLowerCase);
        flags.put("UPPER_CASE", Character::isUpperCase);
        flags.put("IDEOGRAPHIC", Character::isIdeographic);
        flags.put("WHITESPACE", Character::isWhitespace);
        flags.put("IDENTIFIER_START", Character::isJavaIdentifierStart);
        flags.put("IDENTIFIER_PART", Character::isJavaIdentifierPart);
        flags.put("DIGIT_OF_A_RADIX", c -> Character.digit(c, Character.MAX_RADIX) >= 0);
        constant("int", "CATEGORY", (1 << CATEGORY_BITS) - 1);
        int bit = CATEGORY_BITS;
        for (String name : flags.keySet()) constant("int", name, 1 << bit++);
        IntPredicate[] tests = flags.values().toArray(new IntPredicate[0]);
        table("PROPERTIES", c -> {
            int properties = Character.getType(c);
            for (int i = 0; i < tests.length; i++) {
                if (tests[i].test(c)) properties |= 1 << (CATEGORY_BITS + i);
            }
            return properties;
        });
    }

    /** The capitals of several letters, with a space after each. */
    private void expansions() {
        StringBuilder expansions = new StringBuilder(" ");
        table("EXPANSION_STARTS", c -> {
            if (!Character.isBmpCodePoint(c)) return 0;
            String upper = Character.toString(c).toUpperCase(Locale.ROOT);
            if (upper.length() == 1) return 0;
            int start = expansions.length();
            expansions.append(upper).append(' ');
            return start;
        });
        constant("String", "EXPANSIONS", quote(expansions));
    }

    private void table(String name, IntUnaryOperator valueOf) {
        StringBuilder runs = new StringBuilder();
        for (int c = 0, previous = 0; c <= Character.MAX_CODE_POINT; c++) {
            int value = valueOf.applyAsInt(c);
            if (c == 0 || value != previous) {
                runs.append((char) (c >> 16))
                    .append((char) c)
                    .append((char) (value >> 16))
                    .append((char) value);
            }
            previous = value;
        }
        constant("String", name, quote(runs));
    }

    private void constant(String type, String name, Object value) {
        source.append("    static final " + type + " " + name + " = " + value + ";\n");
    }

    /** Octal escapes for small chars, since javac reads a Unicode escape as the char itself. */
    private static String quote(CharSequence text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : text.toString().toCharArray()) {
            quoted.append(c < 0x100 ? "\\" + Integer.toOctalString(c)
                                    : "\\u" + Integer.toHexString(0x10000 | c).substring(1));
        }
        return quoted.append('"').toString();
    }
}
