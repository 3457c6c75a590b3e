// Hot loops that are unrolled, that carry an element from turn to turn, or whose boxes share a
// variable with cached ones. Each is then run at every short length, and off its array's end.

import static support.Report.*;

import java.util.Arrays;
import java.util.Optional;

public class TightLoops {
    static Object kept;

    static void fill(byte[] a, int from, int to) {
        for (int i = from; i < to; i++) a[i] = (byte) (i * 37);
    }

    static int find(char[] a, int limit, char wanted) {
        for (int i = 0; i < limit; i++) {
            if (a[i] == wanted) return i;
        }
        return -1;
    }

    // `to` may be `from`, and a byte is cut between one turn and the next.
    static void chain(byte[] from, byte[] to, int n) {
        for (int i = 0; i < n; i++) {
            to[n] = (byte) i;
            from[i + 1] = (byte) (from[i] * 5 + 3);
        }
    }

    static int prefixSums(byte[] a, int n) {
        int total = 0;
        for (int i = 0; i < n; i++) {
            total += a[i];
            a[i + 1] += a[i];
        }
        return total;
    }

    static long boxes(int n, int keep) {
        long sum = 0;
        for (int i = 0; i < n; i++) {
            Integer box = i * 9;
            Optional<Integer> half = Optional.of(box).filter(x -> x % 4 != 1).map(x -> x / 2);
            if (i == keep) kept = box;
            sum += half.orElse(-1) + (box == kept ? 1000 : 0);
        }
        return sum;
    }

    public static void main(String[] args) {
        long sum = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] a = new byte[100];
            fill(a, 0, 100);
            chain(a, new byte[100], 99);
            sum += prefixSums(a, 99) + find(new char[100], 100, (char) (i % 50 == 0 ? 0 : 1));
            sum += boxes(40, -1);
        }
        show("warm", sum);
        for (int n = 0; n <= 11; n++) {
            byte[] a = new byte[10];
            String end = "whole";
            try {
                fill(a, 1, n);
                sum = prefixSums(a, n);
                chain(a, a, n);
                sum += find("0123456789".toCharArray(), n, '7');
            } catch (ArrayIndexOutOfBoundsException e) {
                end = e.getMessage();
            }
            show("length " + n, Arrays.toString(a), sum, end);
        }
        show("kept", boxes(40, 30), kept, boxes(40, 3), kept);
    }
}
