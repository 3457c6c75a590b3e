// More live values than either target has registers, across calls, faults, shifts and divisions.

import static support.Report.*;

public class RegisterPressure {
    static Object garbage;

    static int disturb(int round) {
        garbage = new int[3];
        return 100 / (late(round) ? 0 : 1 + (int) (round % 2.5));
    }

    static long integers(int n) {
        int i0 = n * 2, i1 = n * 3, i2 = n * 4, i3 = n * 5, i4 = n * 6, i5 = n * 7, i6 = n * 8,
            i7 = n * 9, i8 = n * 10, i9 = n * 11, i10 = n * 12, i11 = n * 13, i12 = n * 14,
            i13 = n * 15, i14 = n * 16, i15 = n * 17, i16 = n * 18, i17 = n * 19;
        long j0 = i0 - 1L, j1 = i1 - 2L, j2 = i2 - 3L, j3 = i3 - 4L, j4 = i4 - 5L, j5 = i5 - 6L,
             j6 = i6 - 7L, j7 = i7 - 8L, j8 = i8 - 9L, j9 = i9 - 10L, j10 = i10 - 11L,
             j11 = i11 - 12L, j12 = i12 - 13L, j13 = i13 - 14L, j14 = i14 - 15L, j15 = i15 - 16L,
             j16 = i16 - 17L, j17 = i17 - 18L;
        String text = "kept " + n % 2;
        for (int trip = 0; trip < 2; trip++) {
            // clang-format off
            i0 += i1; i1 += i2; i2 += i3; i3 += i4; i4 += i5; i5 += i6;
            i6 += i7; i7 += i8; i8 += i9; i9 += i10; i10 += i11; i11 += i12;
            i12 += i13; i13 += i14; i14 += i15; i15 += i16; i16 += i17; i17 += i0;
            try {
                i3 ^= disturb(n) << i7;
                j5 = j6 / (i8 | 1) + j7 % (j8 | 1) + (j9 >>> i9);
            } catch (ArithmeticException e) {
                i11 = -i12;
            }
            j0 -= j1; j1 -= j2; j2 -= j3; j3 -= j4; j4 -= j5; j5 -= j6;
            j6 -= j7; j7 -= j8; j8 -= j9; j9 -= j10; j10 -= j11; j11 -= j12;
            j12 -= j13; j13 -= j14; j14 -= j15; j15 -= j16; j16 -= j17; j17 -= j0;
            // clang-format on
        }
        return (i0 ^ i1 ^ i2 ^ i3 ^ i4 ^ i5 ^ i6 ^ i7 ^ i8 ^ i9 ^ i10 ^ i11 ^ i12 ^ i13 ^ i14 ^ i15
                   ^ i16 ^ i17)
            + (j0 ^ j1 ^ j2 ^ j3 ^ j4 ^ j5 ^ j6 ^ j7 ^ j8 ^ j9 ^ j10 ^ j11 ^ j12 ^ j13 ^ j14 ^ j15
                ^ j16 ^ j17)
            + text.hashCode();
    }

    static long reals(int n) {
        double d0 = n + 0, d1 = n + 1, d2 = n + 2, d3 = n + 3, d4 = n + 4, d5 = n + 5, d6 = n + 6,
               d7 = n + 7, d8 = n + 8, d9 = n + 9, d10 = n + 10, d11 = n + 11, d12 = n + 12,
               d13 = n + 13, d14 = n + 14, d15 = n + 15, d16 = n + 16, d17 = n + 17, d18 = n + 18,
               d19 = n + 19, d20 = n + 20, d21 = n + 21, d22 = n + 22, d23 = n + 23, d24 = n + 24,
               d25 = n + 25, d26 = n + 26, d27 = n + 27, d28 = n + 28, d29 = n + 29, d30 = n + 30,
               d31 = n + 31, d32 = n + 32, d33 = n + 33, d34 = n + 34, d35 = n + 35;
        float single = n / 3f;
        for (int trip = 0; trip < 2; trip++) {
            // clang-format off
            d0 -= d1; d1 -= d2; d2 -= d3; d3 -= d4; d4 -= d5; d5 -= d6;
            d6 -= d7; d7 -= d8; d8 -= d9; d9 -= d10; d10 -= d11; d11 -= d12;
            d12 -= d13; d13 -= d14; d14 -= d15; d15 -= d16; d16 -= d17; d17 -= d18;
            d18 -= d19; d19 -= d20; d20 -= d21; d21 -= d22; d22 -= d23; d23 -= d24;
            d24 -= d25; d25 -= d26; d26 -= d27; d27 -= d28; d28 -= d29; d29 -= d30;
            d30 -= d31; d31 -= d32; d32 -= d33; d33 -= d34; d34 -= d35; d35 -= d0;
            // clang-format on
            d9 += disturb(n + trip) + d20 % 7;
        }
        return Double.doubleToLongBits(d0 * 1 + d1 * 2 + d2 * 3 + d3 * 4 + d4 * 5 + d5 * 6 + d6 * 7
            + d7 * 8 + d8 * 9 + d9 * 10 + d10 * 11 + d11 * 12 + d12 * 13 + d13 * 14 + d14 * 15
            + d15 * 16 + d16 * 17 + d17 * 18 + d18 * 19 + d19 * 20 + d20 * 21 + d21 * 22 + d22 * 23
            + d23 * 24 + d24 * 25 + d25 * 26 + d26 * 27 + d27 * 28 + d28 * 29 + d29 * 30 + d30 * 31
            + d31 * 32 + d32 * 33 + d33 * 34 + d34 * 35 + d35 * 36 + single);
    }

    public static void main(String[] args) {
        hot("integers", RegisterPressure::integers);
        hot("reals", RegisterPressure::reals);
    }
}
