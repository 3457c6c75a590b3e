import java.util.Arrays;

/** Loops over arrays: a matrix product, an edit distance and a radix sort. */
public class ArrayLoops {
    static int[] noise(int length, int seed) {
        int[] values = new int[length];
        for (int i = 0; i < length; i++) {
            seed = seed * 1_103_515_245 + 12_345;
            values[i] = seed >>> 8;
        }
        return values;
    }

    static long matrixProduct(int size) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) matrix[i][j] = (i + 2 * j) % 7;
        }
        double[][] square = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double sum = 0;
                for (int k = 0; k < size; k++) sum += matrix[i][k] * matrix[k][j];
                square[i][j] = sum;
            }
        }
        return (long) square[size / 2][size / 3];
    }

    static long editDistance(int[] from, int[] to) {
        int[] row = new int[to.length + 1];
        for (int j = 0; j < row.length; j++) row[j] = j;
        for (int i = 0; i < from.length; i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length; j++) {
                int replace = diagonal + Math.min((from[i] ^ to[j]) & 3, 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replace, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[to.length];
    }

    static long radixSort(int[] values) {
        int[] sorted = new int[values.length];
        int[] starts = new int[257];
        for (int shift = 0; shift < 24; shift += 8) {
            Arrays.fill(starts, 0);
            for (int value : values) starts[(value >> shift & 255) + 1]++;
            for (int i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
            for (int value : values) sorted[starts[value >> shift & 255]++] = value;
            System.arraycopy(sorted, 0, values, 0, values.length);
        }
        return values[values.length / 2];
    }

    static long all() {
        long distance = editDistance(noise(1500, 1), noise(1500, 2));
        return matrixProduct(160) + distance + radixSort(noise(400_000, 3));
    }

    public static void main(String[] arguments) { Timing.repeat(ArrayLoops::all); }
}
