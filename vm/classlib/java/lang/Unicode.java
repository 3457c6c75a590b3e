package java.lang;

/** Looks code points up in UnicodeTables, which cmake/WriteUnicodeTables.java generates. */
final class Unicode {
    private static final int RUN_SIZE = 4;

    private Unicode() {}

    static int category(int c) {
        return lookUp(UnicodeTables.PROPERTIES, c) & UnicodeTables.CATEGORY;
    }
    static boolean has(int c, int property) {
        return (lookUp(UnicodeTables.PROPERTIES, c) & property) != 0;
    }
    static int lowerCase(int c) { return c + lookUp(UnicodeTables.TO_LOWER_CASE, c); }
    static int upperCase(int c) { return c + lookUp(UnicodeTables.TO_UPPER_CASE, c); }
    static int titleCase(int c) { return c + lookUp(UnicodeTables.TO_TITLE_CASE, c); }
    static int numericValue(int c) {
        return Character.isValidCodePoint(c) ? lookUp(UnicodeTables.NUMERIC_VALUES, c) : -1;
    }

    /** The capital of a letter if it is several letters. Otherwise null. */
    static String expandedUpperCase(int c) {
        int start = lookUp(UnicodeTables.EXPANSION_STARTS, c);
        String expansions = UnicodeTables.EXPANSIONS;
        return start == 0 ? null : expansions.substring(start, expansions.indexOf(' ', start));
    }

    /** The value of the last run that starts at or before the code point. */
    private static int lookUp(String runs, int c) {
        if (!Character.isValidCodePoint(c)) return 0;
        int low = 0;
        int high = runs.length() / RUN_SIZE;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (intAt(runs, middle * RUN_SIZE) <= c) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return intAt(runs, low * RUN_SIZE + 2);
    }

    private static int intAt(String runs, int index) {
        return runs.charAt(index) << 16 | runs.charAt(index + 1);
    }
}
