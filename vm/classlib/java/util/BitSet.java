package java.util;

import java.io.Serializable;
import java.util.function.LongBinaryOperator;

/** A set of non-negative ints, one bit for each. */
public class BitSet implements Cloneable, Serializable {
    private static final int MOST_WORDS = 1
        << 25; // With these, `size` wraps, and `lastBit` does not.

    private long[] words;

    public BitSet() { this(Long.SIZE); }

    public BitSet(int bits) {
        if (bits < 0) throw new NegativeArraySizeException("nbits < 0: " + bits);
        words = new long[(bits + 63) >>> 6];
    }

    public static BitSet valueOf(long[] words) {
        BitSet set = new BitSet(0);
        set.words = words.clone();
        return set;
    }

    public boolean get(int bit) { return (word(wordOf(bit, "bitIndex")) & 1L << bit) != 0; }

    public void set(int bit) {
        int index = reach(wordOf(bit, "bitIndex"));
        words[index] |= 1L << bit;
    }

    public void flip(int bit) {
        int index = reach(wordOf(bit, "bitIndex"));
        words[index] ^= 1L << bit;
    }

    public void clear(int bit) {
        int index = wordOf(bit, "bitIndex");
        if (index < words.length) words[index] &= ~(1L << bit);
    }

    public void set(int bit, boolean value) {
        if (value) {
            set(bit);
        } else {
            clear(bit);
        }
    }

    public void set(int from, int to, boolean value) {
        update(from, to, (word, mask) -> value ? word | mask : word & ~mask);
    }

    public void set(int from, int to) { set(from, to, true); }
    public void clear(int from, int to) {
        set(from, (int) Math.min(to, Math.max(from, lastBit() + 1L)), false);
    }
    public void flip(int from, int to) { update(from, to, (word, mask) -> word ^ mask); }
    public void clear() { Arrays.fill(words, 0); }
    public void and(BitSet other) { combine(other, (mine, theirs) -> mine & theirs); }
    public void or(BitSet other) { combine(other, (mine, theirs) -> mine | theirs); }
    public void xor(BitSet other) { combine(other, (mine, theirs) -> mine ^ theirs); }
    public void andNot(BitSet other) { combine(other, (mine, theirs) -> mine & ~theirs); }
    public int nextSetBit(int from) { return scanUp(from, 0); }
    public int nextClearBit(int from) { return scanUp(from, -1); }
    public int previousSetBit(int from) { return scanDown(Math.min(from, lastBit()), 0); }
    public int previousClearBit(int from) { return scanDown(from, -1); }
    public int size() { return words.length * Long.SIZE; }
    public int length() { return previousSetBit(lastBit()) + 1; }
    public boolean isEmpty() { return nextSetBit(0) < 0; }
    public long[] toLongArray() { return Arrays.copyOf(words, (length() + 63) >>> 6); }
    public Object clone() { return valueOf(words); }

    public boolean equals(Object other) {
        return other instanceof BitSet that && Arrays.equals(toLongArray(), that.toLongArray());
    }

    public BitSet get(int from, int to) {
        checkRange(from, to);
        BitSet part = new BitSet();
        for (int bit = nextSetBit(from); bit >= 0 && bit < to; bit = setBitAfter(bit))
            part.set(bit - from);
        return part;
    }

    public int cardinality() {
        int count = 0;
        for (long word : words) count += Long.bitCount(word);
        return count;
    }

    public boolean intersects(BitSet other) {
        for (int i = 0; i < words.length; i++) {
            if ((words[i] & other.word(i)) != 0) return true;
        }
        return false;
    }

    public int hashCode() {
        long hash = 1234;
        for (int i = 0; i < words.length; i++) hash ^= words[i] * (i + 1);
        return Long.hashCode(hash);
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (int bit = nextSetBit(0); bit >= 0; bit = setBitAfter(bit))
            text.add(Integer.toString(bit));
        return text.toString();
    }

    private static int wordOf(int bit, String role) {
        if (bit < 0) throw new IndexOutOfBoundsException(role + " < 0: " + bit);
        return bit >> 6;
    }

    private static void checkRange(int from, int to) {
        wordOf(from, "fromIndex");
        wordOf(to, "toIndex");
        if (from > to) {
            throw new IndexOutOfBoundsException("fromIndex: " + from + " > toIndex: " + to);
        }
    }

    private int lastBit() { return size() - 1; }
    private int setBitAfter(int bit) { return bit == Integer.MAX_VALUE ? -1 : nextSetBit(bit + 1); }
    private long word(int index) { return index < words.length ? words[index] : 0; }

    private int reach(int index) {
        if (index >= words.length)
            words =
                Arrays.copyOf(words, Math.max(Math.min(2 * words.length, MOST_WORDS), index + 1));
        return index;
    }

    private void update(int from, int to, LongBinaryOperator change) {
        checkRange(from, to);
        if (from == to) return;
        int last = reach((to - 1) >> 6);
        for (int i = from >> 6; i <= last; i++) {
            long mask = (i == from >> 6 ? -1L << from : -1L) & (i == last ? -1L >>> -to : -1L);
            words[i] = change.applyAsLong(words[i], mask);
        }
    }

    private void combine(BitSet other, LongBinaryOperator operator) {
        reach((other.length() - 1) >> 6);
        for (int i = 0; i < words.length; i++)
            words[i] = operator.applyAsLong(words[i], other.word(i));
    }

    // Each scan finds the nearest bit that differs from `skipped`, a word of equal bits.

    private int scanUp(int from, long skipped) {
        int index = wordOf(from, "fromIndex");
        long hits = (word(index) ^ skipped) & -1L << from;
        while (hits == 0 && index < words.length) hits = word(++index) ^ skipped;
        return hits == 0 ? -1 : index * Long.SIZE + Long.numberOfTrailingZeros(hits);
    }

    private int scanDown(int from, long skipped) {
        if (from < -1) throw new IndexOutOfBoundsException("fromIndex < -1: " + from);
        long mask = -1L >>> ~from;
        for (int index = from >> 6; index >= 0; index--, mask = -1L) {
            long hits = (word(index) ^ skipped) & mask;
            if (hits != 0) return index * Long.SIZE + 63 - Long.numberOfLeadingZeros(hits);
        }
        return -1;
    }
}
