package java.lang;

/** The loops and bounds checks that String and StringBuilder share. */
final class CharArrays {
    private static final int FEW = 4;

    private CharArrays() {}

    /** Copies between two arrays. For a few chars, a loop is quicker than the call. */
    static void transfer(char[] from, int offset, char[] to, int at, int count) {
        if (count > FEW) {
            System.arraycopy(from, offset, to, at, count);
            return;
        }
        for (int i = 0; i < count; i++) to[at + i] = from[offset + i];
    }

    static char[] copy(char[] chars, int offset, int count) {
        char[] copy = new char[count];
        transfer(chars, offset, copy, 0, count);
        return copy;
    }

    static int indexOf(char[] chars, int wanted, int from, int to) {
        for (int i = from; i < to; i++) {
            if (chars[i] == wanted) return i;
        }
        return -1;
    }

    static boolean equal(char[] a, char[] b) {
        if (a.length != b.length) return false;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    static boolean match(char[] a, int aOffset, char[] b, int bOffset, int count) {
        for (int i = 0; i < count; i++) {
            if (a[aOffset + i] != b[bOffset + i]) return false;
        }
        return true;
    }

    static int compare(char[] a, int aLength, char[] b, int bLength) {
        int shared = Math.min(aLength, bLength);
        for (int i = 0; i < shared; i++) {
            if (a[i] != b[i]) return a[i] - b[i];
        }
        return aLength - bLength;
    }

    static int find(char[] text, int length, char[] part, int from) {
        int start = Math.max(from, 0);
        if (part.length == 0) return Math.min(start, length);
        char first = part[0];
        int last = length - part.length;
        for (int i = start; i <= last; i++) {
            if (text[i] == first && match(text, i, part, 0, part.length)) return i;
        }
        return -1;
    }

    static int findLast(char[] text, int length, char[] part, int from) {
        for (int i = Math.min(from, length - part.length); i >= 0; i--) {
            if (match(text, i, part, 0, part.length)) return i;
        }
        return -1;
    }

    // Each check throws from another method, to stay small enough to inline.

    static void checkIndex(int index, int length) {
        if (index < 0 || index >= length) throw badPosition("index ", index, length);
    }

    static void checkOffset(int offset, int length) {
        if (offset < 0 || offset > length) throw badPosition("offset ", offset, length);
    }

    static void checkRange(int begin, int end, int length) {
        if (begin < 0 || begin > end || end > length)
            throw badPair("begin ", begin, ", end ", end, length);
    }

    static void checkSpan(int offset, int count, int length) {
        if (offset < 0 || count < 0 || offset > length - count)
            throw badPair("offset ", offset, ", count ", count, length);
    }

    private static RuntimeException badPosition(String name, int position, int length) {
        return new StringIndexOutOfBoundsException(name + position + ", length " + length);
    }

    static RuntimeException badPair(String first, int a, String second, int b, int length) {
        return new StringIndexOutOfBoundsException(first + a + second + b + ", length " + length);
    }
}
