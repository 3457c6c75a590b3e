package java.util;

/** One `%[position$][flags][width][.precision]conversion`: its parsing and its rendering. */
final class FormatSpecifier {
    private static final String FLAGS = "-#+ 0,(<";
    private static final int ABSENT = -1;

    /** The argument that it names, from 1, or ABSENT. */
    final int position;

    private final String format;
    private final int start;
    private final String flags;
    private final int width;
    private final int precision;

    private final char conversion; // In lower case.
    private final boolean upperCase;
    private int cursor;

    FormatSpecifier(String format, int start) {
        this.format = format;
        this.start = start;
        cursor = start + 1;
        int number = readNumber();
        position = number > 0 && accept('$') ? number : ABSENT;
        if (position == ABSENT) cursor = start + 1;
        int flagsStart = cursor;
        while (FLAGS.indexOf(peek()) >= 0) cursor++;
        flags = format.substring(flagsStart, cursor);
        width = readNumber();
        precision = accept('.') ? readNumber() : ABSENT;
        char letter = format.charAt(cursor - 1) == '.' ? '.' : peek();
        if ("bBhHsScCdoxXeEfgGaAn%".indexOf(letter) < 0) {
            int blamed =
                Character.isLetter(letter) ? cursor : Math.min(start + 1, format.length() - 1);
            throw new UnknownFormatConversionException(format.substring(blamed, blamed + 1));
        }
        cursor++;
        conversion = Character.toLowerCase(letter);
        upperCase = conversion != letter;
        checkCombination();
    }

    int end() { return cursor; }
    boolean has(char flag) { return flags.indexOf(flag) >= 0; }
    boolean takesArgument() { return conversion != 'n' && conversion != '%'; }

    String render(Object argument) {
        String text = convert(argument);
        if (upperCase) text = text.toUpperCase();
        if (text.length() >= width) return text;
        String padding = " ".repeat(width - text.length());
        return has('-') ? text + padding : padding + text;
    }

    private char peek() { return cursor < format.length() ? format.charAt(cursor) : '\0'; }

    private boolean accept(char wanted) {
        if (peek() != wanted) return false;
        cursor++;
        return true;
    }

    private int readNumber() {
        int first = cursor;
        while (peek() >= '0' && peek() <= '9') cursor++;
        return cursor == first ? ABSENT : Integer.parseInt(format.substring(first, cursor));
    }

    private void checkCombination() {
        if (width == ABSENT && (has('-') || has('0') && "doxefga".indexOf(conversion) >= 0)) {
            throw new MissingFormatWidthException(format.substring(start, cursor));
        }
        if (precision != ABSENT && "cdoxn%".indexOf(conversion) >= 0) {
            throw new IllegalFormatPrecisionException(precision);
        }
        for (char flag : unusableFlags().toCharArray()) {
            if (has(flag)) {
                throw new FormatFlagsConversionMismatchException(String.valueOf(flag), conversion);
            }
        }
        if (has('-') && has('0') || has('+') && has(' '))
            throw new IllegalFormatFlagsException(flags);
    }

    private String unusableFlags() {
        switch (conversion) {
            case 'f': return "";
            case 'd':
            case 'g': return "#";
            case 'e': return ",";
            case 'a': return "(,";
            case 'o':
            case 'x': return ",+ (";
            default: return "#+ 0,(";
        }
    }

    private String convert(Object argument) {
        if (conversion == 'n') return "\n";
        if (conversion == '%') return "%";
        if (conversion == 'b') {
            return truncate(
                String.valueOf(argument instanceof Boolean ? argument : argument != null));
        }
        if (argument == null) return truncate("null");
        switch (conversion) {
            case 's': return truncate(String.valueOf(argument.toString()));
            case 'h': return truncate(Integer.toHexString(argument.hashCode()));
            case 'c': return character(argument);
            case 'd':
            case 'o':
            case 'x': return integer(argument);
            default: return real(argument);
        }
    }

    private String truncate(String text) {
        return precision != ABSENT && precision < text.length() ? text.substring(0, precision)
                                                                : text;
    }

    private String character(Object argument) {
        if (argument instanceof Character) return argument.toString();
        if (bitsOf(argument) == Long.SIZE) throw unsuitable(argument);
        return new String(Character.toChars(((Number) argument).intValue()));
    }

    private String integer(Object argument) {
        int bits = bitsOf(argument);
        long value = ((Number) argument).longValue();
        if (conversion == 'd')
            return signed(value < 0, "", Long.toString(value).substring(value < 0 ? 1 : 0));
        long unsigned = value & -1L >>> (Long.SIZE - bits);
        if (conversion == 'o')
            return signed(false, has('#') ? "0" : "", Long.toOctalString(unsigned));
        return signed(false, has('#') ? "0x" : "", Long.toHexString(unsigned));
    }

    private int bitsOf(Object argument) {
        if (argument instanceof Integer) return 32;
        if (argument instanceof Long) return 64;
        if (argument instanceof Short) return 16;
        if (argument instanceof Byte) return 8;
        throw unsuitable(argument);
    }

    private String real(Object argument) {
        if (!(argument instanceof Double || argument instanceof Float)) throw unsuitable(argument);
        double value = ((Number) argument).doubleValue();
        if (Double.isNaN(value)) return "NaN";
        boolean negative = Double.doubleToRawLongBits(value) < 0;
        if (Double.isInfinite(value)) return signOf(negative) + "Infinity" + closingOf(negative);
        if (conversion == 'a')
            return signed(negative, "0x", Double.toHexString(Math.abs(value)).substring(2));
        DecimalDigits digits = new DecimalDigits(Math.abs(value));
        int places = precision == ABSENT ? 6 : precision;
        if (conversion == 'e') return signed(negative, "", digits.scientific(places));
        if (conversion == 'g') return signed(negative, "", digits.general(Math.max(places, 1)));
        return signed(negative, "", digits.fixed(places) + (places == 0 && has('#') ? "." : ""));
    }

    /** Adds the sign, the group separators and the leading zeros. */
    private String signed(boolean negative, String radix, String magnitude) {
        String before = signOf(negative) + radix;
        String after = (has(',') ? group(magnitude) : magnitude) + closingOf(negative);
        int zeros = has('0') ? width - before.length() - after.length() : 0;
        return before + "0".repeat(Math.max(zeros, 0)) + after;
    }

    private String signOf(boolean negative) {
        if (negative) return has('(') ? "(" : "-";
        if (has('+')) return "+";
        return has(' ') ? " " : "";
    }

    private String closingOf(boolean negative) { return negative && has('(') ? ")" : ""; }

    private static String group(String number) {
        int point = number.indexOf('.');
        StringBuilder grouped = new StringBuilder(number);
        for (int i = (point < 0 ? number.length() : point) - 3; i > 0; i -= 3)
            grouped.insert(i, ',');
        return grouped.toString();
    }

    private RuntimeException unsuitable(Object argument) {
        return new IllegalFormatConversionException(conversion, argument.getClass());
    }
}
