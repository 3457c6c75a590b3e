package java.util;

import java.lang.reflect.Array;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** Copying, filling, comparing, searching, sorting and printing of arrays of every type. */
public class Arrays {
    private Arrays() {}

    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> List<T> asList(T... a) {
        return new ArrayView<>(a);
    }

    public static <T> T[] copyOf(T[] a, int length) {
        return copyOfRange(a, 0, nonNegative(length));
    }

    public static boolean[] copyOf(boolean[] a, int length) {
        return copy(a, a.length, 0, new boolean[length], length);
    }

    public static byte[] copyOf(byte[] a, int length) {
        return copy(a, a.length, 0, new byte[length], length);
    }

    public static char[] copyOf(char[] a, int length) {
        return copy(a, a.length, 0, new char[length], length);
    }

    public static short[] copyOf(short[] a, int length) {
        return copy(a, a.length, 0, new short[length], length);
    }

    public static int[] copyOf(int[] a, int length) {
        return copy(a, a.length, 0, new int[length], length);
    }

    public static long[] copyOf(long[] a, int length) {
        return copy(a, a.length, 0, new long[length], length);
    }

    public static float[] copyOf(float[] a, int length) {
        return copy(a, a.length, 0, new float[length], length);
    }

    public static double[] copyOf(double[] a, int length) {
        return copy(a, a.length, 0, new double[length], length);
    }

    @SuppressWarnings("unchecked")
    public static <T, U> T[] copyOf(U[] a, int length, Class<? extends T[]> type) {
        return (T[]) copy(a, a.length, 0, newArray(type, length), length);
    }

    @SuppressWarnings("unchecked")
    public static <T> T[] copyOfRange(T[] a, int from, int to) {
        return (T[]) copy(a, a.length, from, newArray(a.getClass(), span(from, to)), to);
    }

    public static boolean[] copyOfRange(boolean[] a, int from, int to) {
        return copy(a, a.length, from, new boolean[span(from, to)], to);
    }

    public static byte[] copyOfRange(byte[] a, int from, int to) {
        return copy(a, a.length, from, new byte[span(from, to)], to);
    }

    public static char[] copyOfRange(char[] a, int from, int to) {
        return copy(a, a.length, from, new char[span(from, to)], to);
    }

    public static short[] copyOfRange(short[] a, int from, int to) {
        return copy(a, a.length, from, new short[span(from, to)], to);
    }

    public static int[] copyOfRange(int[] a, int from, int to) {
        return copy(a, a.length, from, new int[span(from, to)], to);
    }

    public static long[] copyOfRange(long[] a, int from, int to) {
        return copy(a, a.length, from, new long[span(from, to)], to);
    }

    public static float[] copyOfRange(float[] a, int from, int to) {
        return copy(a, a.length, from, new float[span(from, to)], to);
    }

    public static double[] copyOfRange(double[] a, int from, int to) {
        return copy(a, a.length, from, new double[span(from, to)], to);
    }

    public static void fill(boolean[] a, boolean value) { fill(a, 0, a.length, value); }
    public static void fill(byte[] a, byte value) { fill(a, 0, a.length, value); }
    public static void fill(char[] a, char value) { fill(a, 0, a.length, value); }
    public static void fill(short[] a, short value) { fill(a, 0, a.length, value); }
    public static void fill(int[] a, int value) { fill(a, 0, a.length, value); }
    public static void fill(long[] a, long value) { fill(a, 0, a.length, value); }
    public static void fill(float[] a, float value) { fill(a, 0, a.length, value); }
    public static void fill(double[] a, double value) { fill(a, 0, a.length, value); }
    public static void fill(Object[] a, Object value) { fill(a, 0, a.length, value); }

    public static void fill(boolean[] a, int from, int to, boolean value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static void fill(byte[] a, int from, int to, byte value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static void fill(char[] a, int from, int to, char value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static void fill(short[] a, int from, int to, short value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static void fill(int[] a, int from, int to, int value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static void fill(long[] a, int from, int to, long value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static void fill(float[] a, int from, int to, float value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static void fill(double[] a, int from, int to, double value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static void fill(Object[] a, int from, int to, Object value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static <T> void setAll(T[] a, IntFunction<? extends T> element) {
        for (int i = 0; i < a.length; i++) a[i] = element.apply(i);
    }

    public static void setAll(int[] a, IntUnaryOperator element) {
        for (int i = 0; i < a.length; i++) a[i] = element.applyAsInt(i);
    }

    public static void setAll(long[] a, IntToLongFunction element) {
        for (int i = 0; i < a.length; i++) a[i] = element.applyAsLong(i);
    }

    public static void setAll(double[] a, IntToDoubleFunction element) {
        for (int i = 0; i < a.length; i++) a[i] = element.applyAsDouble(i);
    }

    public static boolean equals(boolean[] a, boolean[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(byte[] a, byte[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(char[] a, char[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(short[] a, short[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(int[] a, int[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(long[] a, long[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(float[] a, float[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(double[] a, double[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(Object[] a, Object[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals(byte[] a, int fromA, int toA, byte[] b, int fromB, int toB) {
        return equals(
            a.length, fromA, toA, b.length, fromB, toB, i -> a[fromA + i] == b[fromB + i]);
    }

    public static boolean equals(char[] a, int fromA, int toA, char[] b, int fromB, int toB) {
        return equals(
            a.length, fromA, toA, b.length, fromB, toB, i -> a[fromA + i] == b[fromB + i]);
    }

    public static boolean equals(int[] a, int fromA, int toA, int[] b, int fromB, int toB) {
        return equals(
            a.length, fromA, toA, b.length, fromB, toB, i -> a[fromA + i] == b[fromB + i]);
    }

    public static boolean equals(long[] a, int fromA, int toA, long[] b, int fromB, int toB) {
        return equals(
            a.length, fromA, toA, b.length, fromB, toB, i -> a[fromA + i] == b[fromB + i]);
    }

    public static int mismatch(boolean[] a, boolean[] b) {
        return mismatch(a.length, b.length, i -> a[i] == b[i]);
    }

    public static int mismatch(byte[] a, byte[] b) {
        return mismatch(a.length, b.length, i -> a[i] == b[i]);
    }

    public static int mismatch(char[] a, char[] b) {
        return mismatch(a.length, b.length, i -> a[i] == b[i]);
    }

    public static int mismatch(short[] a, short[] b) {
        return mismatch(a.length, b.length, i -> a[i] == b[i]);
    }

    public static int mismatch(int[] a, int[] b) {
        return mismatch(a.length, b.length, i -> a[i] == b[i]);
    }

    public static int mismatch(long[] a, long[] b) {
        return mismatch(a.length, b.length, i -> a[i] == b[i]);
    }

    public static int mismatch(float[] a, float[] b) {
        return mismatch(a.length, b.length, i -> Float.compare(a[i], b[i]) == 0);
    }

    public static int mismatch(double[] a, double[] b) {
        return mismatch(a.length, b.length, i -> Double.compare(a[i], b[i]) == 0);
    }

    public static int mismatch(Object[] a, Object[] b) {
        return mismatch(a.length, b.length, i -> Objects.equals(a[i], b[i]));
    }

    public static int compare(byte[] a, byte[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return compare(a.length, b.length, i -> Byte.compare(a[i], b[i]));
    }

    public static int compare(char[] a, char[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return compare(a.length, b.length, i -> Character.compare(a[i], b[i]));
    }

    public static int compare(int[] a, int[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return compare(a.length, b.length, i -> Integer.compare(a[i], b[i]));
    }

    public static int compare(long[] a, long[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return compare(a.length, b.length, i -> Long.compare(a[i], b[i]));
    }

    public static int compare(double[] a, double[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return compare(a.length, b.length, i -> Double.compare(a[i], b[i]));
    }

    public static <T extends Comparable<? super T>> int compare(T[] a, T[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        Comparator<T> order = Comparator.nullsFirst(Comparator.<T>naturalOrder());
        return compare(a.length, b.length, i -> order.compare(a[i], b[i]));
    }

    public static int hashCode(boolean[] a) {
        return a == null ? 0 : hash(a.length, i -> Boolean.hashCode(a[i]));
    }

    public static int hashCode(byte[] a) {
        return a == null ? 0 : hash(a.length, i -> Byte.hashCode(a[i]));
    }

    public static int hashCode(char[] a) {
        return a == null ? 0 : hash(a.length, i -> Character.hashCode(a[i]));
    }

    public static int hashCode(short[] a) {
        return a == null ? 0 : hash(a.length, i -> Short.hashCode(a[i]));
    }

    public static int hashCode(int[] a) {
        return a == null ? 0 : hash(a.length, i -> Integer.hashCode(a[i]));
    }

    public static int hashCode(long[] a) {
        return a == null ? 0 : hash(a.length, i -> Long.hashCode(a[i]));
    }

    public static int hashCode(float[] a) {
        return a == null ? 0 : hash(a.length, i -> Float.hashCode(a[i]));
    }

    public static int hashCode(double[] a) {
        return a == null ? 0 : hash(a.length, i -> Double.hashCode(a[i]));
    }

    public static int hashCode(Object[] a) {
        return a == null ? 0 : hash(a.length, i -> Objects.hashCode(a[i]));
    }

    public static String toString(boolean[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static String toString(byte[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static String toString(char[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static String toString(short[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static String toString(int[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static String toString(long[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static String toString(float[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static String toString(double[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static String toString(Object[] a) {
        return a == null ? "null" : print(a.length, i -> String.valueOf(a[i]));
    }

    public static boolean deepEquals(Object[] a, Object[] b) { return NestedArrays.equal(a, b); }
    public static int deepHashCode(Object[] a) { return NestedArrays.hash(a); }

    public static String deepToString(Object[] a) {
        return NestedArrays.print(a, new ArrayList<>());
    }

    public static int binarySearch(byte[] a, byte key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(char[] a, char key) { return binarySearch(a, 0, a.length, key); }

    public static int binarySearch(short[] a, short key) {
        return binarySearch(a, 0, a.length, key);
    }

    public static int binarySearch(int[] a, int key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(long[] a, long key) { return binarySearch(a, 0, a.length, key); }

    public static int binarySearch(float[] a, float key) {
        return binarySearch(a, 0, a.length, key);
    }

    public static int binarySearch(double[] a, double key) {
        return binarySearch(a, 0, a.length, key);
    }

    public static int binarySearch(Object[] a, Object key) {
        return binarySearch(a, 0, a.length, key);
    }

    public static <T> int binarySearch(T[] a, T key, Comparator<? super T> order) {
        return binarySearch(a, 0, a.length, key, order);
    }

    public static int binarySearch(Object[] a, int from, int to, Object key) {
        return binarySearch(a, from, to, key, null);
    }

    public static <T> int binarySearch(
        T[] a, int from, int to, T key, Comparator<? super T> order) {
        return search(a.length, from, to, i -> Orders.compare(order, a[i], key));
    }

    public static int binarySearch(byte[] a, int from, int to, byte key) {
        return search(a.length, from, to, i -> Byte.compare(a[i], key));
    }

    public static int binarySearch(char[] a, int from, int to, char key) {
        return search(a.length, from, to, i -> Character.compare(a[i], key));
    }

    public static int binarySearch(short[] a, int from, int to, short key) {
        return search(a.length, from, to, i -> Short.compare(a[i], key));
    }

    public static int binarySearch(int[] a, int from, int to, int key) {
        return search(a.length, from, to, i -> Integer.compare(a[i], key));
    }

    public static int binarySearch(long[] a, int from, int to, long key) {
        return search(a.length, from, to, i -> Long.compare(a[i], key));
    }

    public static int binarySearch(float[] a, int from, int to, float key) {
        return search(a.length, from, to, i -> Float.compare(a[i], key));
    }

    public static int binarySearch(double[] a, int from, int to, double key) {
        return search(a.length, from, to, i -> Double.compare(a[i], key));
    }

    public static void sort(byte[] a) { sort(a, 0, a.length); }
    public static void sort(char[] a) { sort(a, 0, a.length); }
    public static void sort(short[] a) { sort(a, 0, a.length); }
    public static void sort(int[] a) { sort(a, 0, a.length); }
    public static void sort(long[] a) { sort(a, 0, a.length); }
    public static void sort(float[] a) { sort(a, 0, a.length); }
    public static void sort(double[] a) { sort(a, 0, a.length); }
    public static void sort(Object[] a) { sort(a, 0, a.length); }
    public static <T> void sort(T[] a, Comparator<? super T> order) { sort(a, 0, a.length, order); }
    public static void sort(Object[] a, int from, int to) { sort(a, from, to, null); }

    public static <T> void sort(T[] a, int from, int to, Comparator<? super T> order) {
        checkRange(a.length, from, to);
        MergeSort.sort(a, from, to, order);
    }

    public static void sort(byte[] a, int from, int to) {
        checkRange(a.length, from, to);
        NumberSort.sort(a, from, to);
    }

    public static void sort(char[] a, int from, int to) {
        checkRange(a.length, from, to);
        NumberSort.sort(a, from, to);
    }

    public static void sort(short[] a, int from, int to) {
        checkRange(a.length, from, to);
        NumberSort.sort(a, from, to);
    }

    public static void sort(int[] a, int from, int to) {
        checkRange(a.length, from, to);
        NumberSort.sort(a, from, to);
    }

    public static void sort(long[] a, int from, int to) {
        checkRange(a.length, from, to);
        NumberSort.sort(a, from, to);
    }

    public static void sort(float[] a, int from, int to) {
        checkRange(a.length, from, to);
        NumberSort.sort(a, from, to);
    }

    public static void sort(double[] a, int from, int to) {
        checkRange(a.length, from, to);
        NumberSort.sort(a, from, to);
    }

    /**
     * Returns the index at which `probe` is 0, or the complement of the first where it is
     * positive.
     */
    static int search(int length, int from, int to, IntUnaryOperator probe) {
        checkRange(length, from, to);
        for (int last = to - 1; from <= last;) {
            int middle = (from + last) >>> 1;
            int side = probe.applyAsInt(middle);
            if (side == 0) return middle;
            if (side < 0) {
                from = middle + 1;
            } else {
                last = middle - 1;
            }
        }
        return ~from;
    }

    static int mismatch(int lengthA, int lengthB, IntPredicate same) {
        int shared = Math.min(lengthA, lengthB);
        for (int i = 0; i < shared; i++) {
            if (!same.test(i)) return i;
        }
        return lengthA == lengthB ? -1 : shared;
    }

    private static boolean equals(
        int lengthA, int fromA, int toA, int lengthB, int fromB, int toB, IntPredicate same) {
        checkRange(lengthA, fromA, toA);
        checkRange(lengthB, fromB, toB);
        return mismatch(toA - fromA, toB - fromB, same) < 0;
    }

    private static int compare(int lengthA, int lengthB, IntUnaryOperator difference) {
        int at = mismatch(lengthA, lengthB, i -> difference.applyAsInt(i) == 0);
        return at < 0 || at == lengthA || at == lengthB ? lengthA - lengthB
                                                        : difference.applyAsInt(at);
    }

    static int hash(int length, IntUnaryOperator elementHash) {
        int hash = 1;
        for (int i = 0; i < length; i++) hash = 31 * hash + elementHash.applyAsInt(i);
        return hash;
    }

    static String print(int length, IntFunction<String> element) {
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < length; i++) text.append(i == 0 ? "" : ", ").append(element.apply(i));
        return text.append(']').toString();
    }

    private static <A> A copy(Object source, int sourceLength, int from, A target, int to) {
        System.arraycopy(source, from, target, 0, Math.min(sourceLength, to) - from);
        return target;
    }

    private static Object[] newArray(Class<?> type, int length) {
        return type == Object[].class ? new Object[length]
                                      : (Object[]) Array.newInstance(
                                            type.getComponentType(), length);
    }

    private static int nonNegative(int length) {
        if (length < 0) throw new NegativeArraySizeException(Integer.toString(length));
        return length;
    }

    private static int span(int from, int to) {
        if (from > to) throw new IllegalArgumentException(from + " > " + to);
        return to - from;
    }

    private static void checkRange(int length, int from, int to) {
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        }
        if (from < 0) throw new ArrayIndexOutOfBoundsException(from);
        if (to > length) throw new ArrayIndexOutOfBoundsException(to);
    }
}
