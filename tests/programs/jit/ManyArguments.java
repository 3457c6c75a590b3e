// Calls with the most arguments that a method can have, 255 slots with the receiver.

import static support.Report.*;

import java.util.*;

public class ManyArguments {
    interface Sink {
        long take(int i0, long l1, float f2, double d3, Object o4, byte b5, char c6, boolean b7,
            short s8, int i9, long l10, float f11, double d12, Object o13, byte b14, char c15,
            boolean b16, short s17, int i18, long l19, float f20, double d21, Object o22, byte b23,
            char c24, boolean b25, short s26, int i27, long l28, float f29, double d30, Object o31,
            byte b32, char c33, boolean b34, short s35, int i36, long l37, float f38, double d39,
            Object o40, byte b41, char c42, boolean b43, short s44, int i45, long l46, float f47,
            double d48, Object o49, byte b50, char c51, boolean b52, short s53, int i54, long l55,
            float f56, double d57, Object o58, byte b59, char c60, boolean b61, short s62, int i63,
            long l64, float f65, double d66, Object o67, byte b68, char c69, boolean b70, short s71,
            int i72, long l73, float f74, double d75, Object o76, byte b77, char c78, boolean b79,
            short s80, int i81, long l82, float f83, double d84, Object o85, byte b86, char c87,
            boolean b88, short s89, int i90, long l91, float f92, double d93, Object o94, byte b95,
            char c96, boolean b97, short s98, int i99, long l100, float f101, double d102,
            Object o103, byte b104, char c105, boolean b106, short s107, int i108, long l109,
            float f110, double d111, Object o112, byte b113, char c114, boolean b115, short s116,
            int i117, long l118, float f119, double d120, Object o121, byte b122, char c123,
            boolean b124, short s125, int i126, long l127, float f128, double d129, Object o130,
            byte b131, char c132, boolean b133, short s134, int i135, long l136, float f137,
            double d138, Object o139, byte b140, char c141, boolean b142, short s143, int i144,
            long l145, float f146, double d147, Object o148, byte b149, char c150, boolean b151,
            short s152, int i153, long l154, float f155, double d156, Object o157, byte b158,
            char c159, boolean b160, short s161, int i162, long l163, float f164, double d165,
            Object o166, byte b167, char c168, boolean b169, short s170, int i171, long l172,
            float f173, double d174, Object o175, byte b176, char c177, boolean b178, short s179,
            int i180, long l181, float f182, double d183, Object o184, byte b185, char c186,
            boolean b187, short s188, int i189, long l190, float f191, double d192, Object o193,
            byte b194, char c195, boolean b196, short s197, int i198, long l199, float f200,
            double d201, Object o202, byte b203, char c204, boolean b205, short s206, int i207);
    }

    static class Hasher implements Sink {
        public synchronized long take(int i0, long l1, float f2, double d3, Object o4, byte b5,
            char c6, boolean b7, short s8, int i9, long l10, float f11, double d12, Object o13,
            byte b14, char c15, boolean b16, short s17, int i18, long l19, float f20, double d21,
            Object o22, byte b23, char c24, boolean b25, short s26, int i27, long l28, float f29,
            double d30, Object o31, byte b32, char c33, boolean b34, short s35, int i36, long l37,
            float f38, double d39, Object o40, byte b41, char c42, boolean b43, short s44, int i45,
            long l46, float f47, double d48, Object o49, byte b50, char c51, boolean b52, short s53,
            int i54, long l55, float f56, double d57, Object o58, byte b59, char c60, boolean b61,
            short s62, int i63, long l64, float f65, double d66, Object o67, byte b68, char c69,
            boolean b70, short s71, int i72, long l73, float f74, double d75, Object o76, byte b77,
            char c78, boolean b79, short s80, int i81, long l82, float f83, double d84, Object o85,
            byte b86, char c87, boolean b88, short s89, int i90, long l91, float f92, double d93,
            Object o94, byte b95, char c96, boolean b97, short s98, int i99, long l100, float f101,
            double d102, Object o103, byte b104, char c105, boolean b106, short s107, int i108,
            long l109, float f110, double d111, Object o112, byte b113, char c114, boolean b115,
            short s116, int i117, long l118, float f119, double d120, Object o121, byte b122,
            char c123, boolean b124, short s125, int i126, long l127, float f128, double d129,
            Object o130, byte b131, char c132, boolean b133, short s134, int i135, long l136,
            float f137, double d138, Object o139, byte b140, char c141, boolean b142, short s143,
            int i144, long l145, float f146, double d147, Object o148, byte b149, char c150,
            boolean b151, short s152, int i153, long l154, float f155, double d156, Object o157,
            byte b158, char c159, boolean b160, short s161, int i162, long l163, float f164,
            double d165, Object o166, byte b167, char c168, boolean b169, short s170, int i171,
            long l172, float f173, double d174, Object o175, byte b176, char c177, boolean b178,
            short s179, int i180, long l181, float f182, double d183, Object o184, byte b185,
            char c186, boolean b187, short s188, int i189, long l190, float f191, double d192,
            Object o193, byte b194, char c195, boolean b196, short s197, int i198, long l199,
            float f200, double d201, Object o202, byte b203, char c204, boolean b205, short s206,
            int i207) {
            return Objects.hash(i0, l1, f2, d3, o4, b5, c6, b7, s8, i9, l10, f11, d12, o13, b14,
                c15, b16, s17, i18, l19, f20, d21, o22, b23, c24, b25, s26, i27, l28, f29, d30, o31,
                b32, c33, b34, s35, i36, l37, f38, d39, o40, b41, c42, b43, s44, i45, l46, f47, d48,
                o49, b50, c51, b52, s53, i54, l55, f56, d57, o58, b59, c60, b61, s62, i63, l64, f65,
                d66, o67, b68, c69, b70, s71, i72, l73, f74, d75, o76, b77, c78, b79, s80, i81, l82,
                f83, d84, o85, b86, c87, b88, s89, i90, l91, f92, d93, o94, b95, c96, b97, s98, i99,
                l100, f101, d102, o103, b104, c105, b106, s107, i108, l109, f110, d111, o112, b113,
                c114, b115, s116, i117, l118, f119, d120, o121, b122, c123, b124, s125, i126, l127,
                f128, d129, o130, b131, c132, b133, s134, i135, l136, f137, d138, o139, b140, c141,
                b142, s143, i144, l145, f146, d147, o148, b149, c150, b151, s152, i153, l154, f155,
                d156, o157, b158, c159, b160, s161, i162, l163, f164, d165, o166, b167, c168, b169,
                s170, i171, l172, f173, d174, o175, b176, c177, b178, s179, i180, l181, f182, d183,
                o184, b185, c186, b187, s188, i189, l190, f191, d192, o193, b194, c195, b196, s197,
                i198, l199, f200, d201, o202, b203, c204, b205, s206, i207);
        }
    }

    static long call(Sink sink, int n, long j, double d, Object o, boolean z, char c, short s) {
        return sink.take(n + 0, j + 1, 2f, d * 3, o, (byte) -5, c, z, s, n + 9, j + 10, 11f, d * 12,
            o, (byte) -14, c, z, s, n + 18, j + 19, 20f, d * 21, o, (byte) -23, c, z, s, n + 27,
            j + 28, 29f, d * 30, o, (byte) -32, c, z, s, n + 36, j + 37, 38f, d * 39, o, (byte) -41,
            c, z, s, n + 45, j + 46, 47f, d * 48, o, (byte) -50, c, z, s, n + 54, j + 55, 56f,
            d * 57, o, (byte) -59, c, z, s, n + 63, j + 64, 65f, d * 66, o, (byte) -68, c, z, s,
            n + 72, j + 73, 74f, d * 75, o, (byte) -77, c, z, s, n + 81, j + 82, 83f, d * 84, o,
            (byte) -86, c, z, s, n + 90, j + 91, 92f, d * 93, o, (byte) -95, c, z, s, n + 99,
            j + 100, 101f, d * 102, o, (byte) -104, c, z, s, n + 108, j + 109, 110f, d * 111, o,
            (byte) -113, c, z, s, n + 117, j + 118, 119f, d * 120, o, (byte) -122, c, z, s, n + 126,
            j + 127, 128f, d * 129, o, (byte) -3, c, z, s, n + 135, j + 136, 137f, d * 138, o,
            (byte) -12, c, z, s, n + 144, j + 145, 146f, d * 147, o, (byte) -21, c, z, s, n + 153,
            j + 154, 155f, d * 156, o, (byte) -30, c, z, s, n + 162, j + 163, 164f, d * 165, o,
            (byte) -39, c, z, s, n + 171, j + 172, 173f, d * 174, o, (byte) -48, c, z, s, n + 180,
            j + 181, 182f, d * 183, o, (byte) -57, c, z, s, n + 189, j + 190, 191f, d * 192, o,
            (byte) -66, c, z, s, n + 198, j + 199, 200f, d * 201, o, (byte) -75, c, z, s, n + 207);
    }

    /** Each call passes its arguments on in another order, registers and stack alike. */
    static double rotate(int depth, long a, long b, long c, long d, long e, long f, long g, long h,
        long i, double p, double q, double r, double s, double t, double u, double v, double w,
        double x, double y) {
        if (depth == 0)
            return a - 2 * b + 3 * e - 4 * h + 5 * i + p - 2 * q + 3 * u - 4 * x + 5 * y;
        return rotate(depth - 1, i, a, b, c, d, e, f, g, h, q, p, s, t, u, v, w, x, y, r) + a;
    }

    static class Heir extends Hasher {}

    static long callSometimes(int n) {
        if (n % 2 != 0) return 0;
        Sink sink = late(n) ? new Heir() : new Hasher();
        return call(sink, n, -1L << n, n / 4.0, "text", n % 8 == 0, (char) -n, (short) -n);
    }

    static long rotateBy(int n) {
        return (long) rotate(n % 12, 1, 2, 3, 4, 5, 6, 7, 8, n, 1, 2, 3, 4, 5, 6, 7, 8, 9, n);
    }

    public static void main(String[] args) {
        hot("255 slots", ManyArguments::callSometimes);
        hot("rotation", ManyArguments::rotateBy);
    }
}
