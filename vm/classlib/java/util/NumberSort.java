package java.util;

/** Quicksort of ints and longs. The other primitive types are sorted as keys of those two. */
final class NumberSort {
    private static final int SHORT_RUN = 24;

    private NumberSort() {}

    static void sort(int[] a, int from, int to) {
        while (to - from > SHORT_RUN) {
            int split = partition(a, from, to);
            if (split - from < to - split) {
                sort(a, from, split);
                from = split;
            } else {
                sort(a, split, to);
                to = split;
            }
        }
        for (int i = from + 1; i < to; i++) {
            int value = a[i];
            int hole = i;
            for (; hole > from && a[hole - 1] > value; hole--) a[hole] = a[hole - 1];
            a[hole] = value;
        }
    }

    private static int partition(int[] a, int from, int to) {
        int picked = pickPivot(from, to);
        int pivot = a[picked];
        a[picked] = a[from]; // With the pivot first, neither part is empty.
        a[from] = pivot;
        for (int left = from, right = to - 1;; left++, right--) {
            while (a[left] < pivot) left++;
            while (a[right] > pivot) right--;
            if (left >= right) return right + 1;
            int moved = a[left];
            a[left] = a[right];
            a[right] = moved;
        }
    }

    static void sort(long[] a, int from, int to) {
        while (to - from > SHORT_RUN) {
            int split = partition(a, from, to);
            if (split - from < to - split) {
                sort(a, from, split);
                from = split;
            } else {
                sort(a, split, to);
                to = split;
            }
        }
        for (int i = from + 1; i < to; i++) {
            long value = a[i];
            int hole = i;
            for (; hole > from && a[hole - 1] > value; hole--) a[hole] = a[hole - 1];
            a[hole] = value;
        }
    }

    private static int partition(long[] a, int from, int to) {
        int picked = pickPivot(from, to);
        long pivot = a[picked];
        a[picked] = a[from]; // With the pivot first, neither part is empty.
        a[from] = pivot;
        for (int left = from, right = to - 1;; left++, right--) {
            while (a[left] < pivot) left++;
            while (a[right] > pivot) right--;
            if (left >= right) return right + 1;
            long moved = a[left];
            a[left] = a[right];
            a[right] = moved;
        }
    }

    /** Scatters the choice, so that no natural pattern in the input makes the sort quadratic. */
    private static int pickPivot(int from, int to) {
        long scattered = (from * 0x9E3779B97F4A7C15L + to) * 0xD1342543DE82EF95L >>> 32;
        return from + (int) (scattered * (to - from) >>> 32);
    }

    static void sort(byte[] a, int from, int to) {
        int[] keys = new int[to - from];
        for (int i = from; i < to; i++) keys[i - from] = a[i];
        sort(keys, 0, keys.length);
        for (int i = from; i < to; i++) a[i] = (byte) keys[i - from];
    }

    static void sort(char[] a, int from, int to) {
        int[] keys = new int[to - from];
        for (int i = from; i < to; i++) keys[i - from] = a[i];
        sort(keys, 0, keys.length);
        for (int i = from; i < to; i++) a[i] = (char) keys[i - from];
    }

    static void sort(short[] a, int from, int to) {
        int[] keys = new int[to - from];
        for (int i = from; i < to; i++) keys[i - from] = a[i];
        sort(keys, 0, keys.length);
        for (int i = from; i < to; i++) a[i] = (short) keys[i - from];
    }

    static void sort(float[] a, int from, int to) {
        int[] keys = new int[to - from];
        for (int i = from; i < to; i++) keys[i - from] = flip(Float.floatToIntBits(a[i]));
        sort(keys, 0, keys.length);
        for (int i = from; i < to; i++) a[i] = Float.intBitsToFloat(flip(keys[i - from]));
    }

    static void sort(double[] a, int from, int to) {
        long[] keys = new long[to - from];
        for (int i = from; i < to; i++) keys[i - from] = flip(Double.doubleToLongBits(a[i]));
        sort(keys, 0, keys.length);
        for (int i = from; i < to; i++) a[i] = Double.longBitsToDouble(flip(keys[i - from]));
    }

    // Between sign-and-magnitude bits and an integer that is ordered as the number is.
    private static int flip(int bits) { return bits ^ (bits >> 31 >>> 1); }
    private static long flip(long bits) { return bits ^ (bits >> 63 >>> 1); }
}
