package java.lang;

/**
 * The steps of a string concatenation, which vm/callsites/concatenation.cpp strings together: add
 * up the sizes of the parts, allocate once, and fill the array from its end.
 */
final class Concatenation {
    private Concatenation() {}

    static String stringOf(String text) { return text == null ? "null" : text; }
    static String stringOf(Object object) { return stringOf(String.valueOf(object)); }

    static int size(String text) { return text.value.length; }
    static int size(char value) { return 1; }

    // Digits come from the negated value, since the most negative number has no positive twin.

    static int size(int value) {
        int negated = value < 0 ? value : -value;
        int digits = 1;
        for (int bound = -10; digits < 10 && negated <= bound; bound *= 10) digits++;
        return value < 0 ? digits + 1 : digits;
    }

    static int size(long value) {
        long negated = value < 0 ? value : -value;
        int digits = 1;
        for (long bound = -10; digits < 19 && negated <= bound; bound *= 10) digits++;
        return value < 0 ? digits + 1 : digits;
    }

    static char[] allocate(long length) {
        if (length > Integer.MAX_VALUE)
            throw new OutOfMemoryError("Required length exceeds implementation limit");
        return new char[(int) length];
    }

    // Each of these writes a part so that it ends at `end`, and returns where it starts.

    static int prepend(int end, char[] target, String text) {
        char[] chars = text.value;
        int start = end - chars.length;
        CharArrays.transfer(chars, 0, target, start, chars.length);
        return start;
    }

    static int prepend(int end, char[] target, char value) {
        target[end - 1] = value;
        return end - 1;
    }

    static int prepend(int end, char[] target, int value) {
        int start = end;
        int rest = value < 0 ? value : -value;
        do {
            int tens = rest / 10;
            target[--start] = (char) ('0' + tens * 10 - rest);
            rest = tens;
        } while (rest != 0);
        if (value < 0) target[--start] = '-';
        return start;
    }

    static int prepend(int end, char[] target, long value) {
        int start = end;
        long rest = value < 0 ? value : -value;
        do {
            long tens = rest / 10;
            target[--start] = (char) ('0' + tens * 10 - rest);
            rest = tens;
        } while (rest != 0);
        if (value < 0) target[--start] = '-';
        return start;
    }

    static String finish(char[] filled) { return new String(filled, true); }
}
