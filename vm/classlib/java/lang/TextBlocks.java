package java.lang;

/** The string operations that work line by line, and escape sequences. */
final class TextBlocks {
    private TextBlocks() {}

    /** The last line is empty if the text ends in a line break. */
    private static String[] lines(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n').split("\n", -1);
    }

    static String indent(String text, int spaces) {
        String[] lines = lines(text);
        int count = lines[lines.length - 1].isEmpty() ? lines.length - 1 : lines.length;
        StringBuilder indented = new StringBuilder();
        for (int i = 0; i < count; i++) {
            if (spaces >= 0) {
                indented.append(" ".repeat(spaces)).append(lines[i]);
            } else {
                indented.append(lines[i].substring(-Math.max(spaces, -lines[i].leadingSpaces())));
            }
            indented.append('\n');
        }
        return indented.toString();
    }

    static String stripIndent(String text) {
        String[] lines = lines(text);
        int margin = lines[lines.length - 1].leadingSpaces();
        for (String line : lines) {
            if (!line.isBlank()) margin = Math.min(margin, line.leadingSpaces());
        }
        for (int i = 0; i < lines.length; i++) {
            lines[i] = lines[i].isBlank() ? "" : lines[i].substring(margin).stripTrailing();
        }
        return String.join("\n", lines);
    }

    static String translateEscapes(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length();) {
            char c = text.charAt(i++);
            if (c == '\\') {
                i = appendEscape(plain, text, i);
            } else {
                plain.append(c);
            }
        }
        return plain.toString();
    }

    /** Translates the escape whose backslash is just before `start`, and returns its end. */
    private static int appendEscape(StringBuilder plain, String text, int start) {
        char c = start < text.length() ? text.charAt(start) : '\0';
        if (c == '\r' || c == '\n') return start + (text.startsWith("\r\n", start) ? 2 : 1);
        if (isOctal(c)) {
            int limit = Math.min(text.length(), start + (c <= '3' ? 3 : 2));
            int end = start;
            while (end < limit && isOctal(text.charAt(end))) end++;
            plain.append((char) Integer.parseInt(text, start, end, 8));
            return end;
        }
        int which = "bfnrst'\"\\".indexOf(c);
        if (which < 0) {
            throw new IllegalArgumentException(
                String.format("Invalid escape sequence: \\%c \\\\u%04X", c, (int) c));
        }
        plain.append("\b\f\n\r \t'\"\\".charAt(which));
        return start + 1;
    }

    private static boolean isOctal(char c) { return c >= '0' && c <= '7'; }
}
