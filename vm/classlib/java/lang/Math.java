package java.lang;

import java.util.Random;

/** Arithmetic. The natives are pure; all but sqrt and abs come from the C library. */
public final class Math {
    public static final double E = 2.718281828459045;
    public static final double PI = 3.141592653589793;

    private Math() {}

    public static native double sqrt(double x);
    public static native double cbrt(double x);
    public static native double sin(double x);
    public static native double cos(double x);
    public static native double tan(double x);
    public static native double asin(double x);
    public static native double acos(double x);
    public static native double atan(double x);
    public static native double atan2(double y, double x);
    public static native double sinh(double x);
    public static native double cosh(double x);
    public static native double tanh(double x);
    public static native double exp(double x);
    public static native double expm1(double x);
    public static native double log(double x);
    public static native double log10(double x);
    public static native double log1p(double x);
    public static native double pow(double base, double exponent);
    public static native double hypot(double x, double y);
    public static native double IEEEremainder(double x, double y);
    public static native double fma(double a, double b, double c);
    public static native float fma(float a, float b, float c);
    public static native double scalb(double x, int exponent);
    public static native double nextAfter(double x, double direction);
    public static native double abs(double x);
    public static native float abs(float x);

    public static double toRadians(double degrees) { return degrees * (PI / 180); }
    public static double toDegrees(double radians) { return radians * (180 / PI); }
    public static double random() { return Randomness.SOURCE.nextDouble(); }

    // Extremes. NaN wins, and -0.0 is less than 0.0.

    public static int abs(int x) { return x < 0 ? -x : x; }
    public static long abs(long x) { return x < 0 ? -x : x; }
    public static int max(int a, int b) { return a >= b ? a : b; }
    public static long max(long a, long b) { return a >= b ? a : b; }
    public static int min(int a, int b) { return a <= b ? a : b; }
    public static long min(long a, long b) { return a <= b ? a : b; }
    public static float max(float a, float b) {
        return a > b ? a : a < b ? b : (float) maxOfTie(a, b);
    }
    public static float min(float a, float b) {
        return a < b ? a : a > b ? b : (float) minOfTie(a, b);
    }
    public static double max(double a, double b) { return a > b ? a : a < b ? b : maxOfTie(a, b); }
    public static double min(double a, double b) { return a < b ? a : a > b ? b : minOfTie(a, b); }

    private static double maxOfTie(double a, double b) {
        return a != b ? Double.NaN : a == 0 ? a + b : a;
    }
    private static double minOfTie(double a, double b) {
        return a != b ? Double.NaN : a == 0 ? -(-a - b) : a;
    }

    // Rounding. From 2^52 up, every double is a whole number.

    public static double floor(double x) {
        if (!(abs(x) < 0x1p52)) return x;
        double truncated = (long) x;
        return truncated == x ? x : truncated > x ? truncated - 1 : truncated;
    }

    public static double ceil(double x) { return -floor(-x); }
    public static double rint(double x) {
        return abs(x) < 0x1p52 ? copySign(abs(x) + 0x1p52 - 0x1p52, x) : x;
    }
    public static int round(float x) { return (int) floor(x + 0.5); }

    public static long round(double x) {
        double below = floor(x);
        return (long) (x - below >= 0.5 ? below + 1 : below);
    }

    // The parts of a floating-point number.

    public static double signum(double x) { return x > 0 ? 1 : x < 0 ? -1 : x; }
    public static float signum(float x) { return x > 0 ? 1 : x < 0 ? -1 : x; }
    public static double copySign(double size, double sign) {
        return Double.doubleToRawLongBits(sign) < 0 ? -abs(size) : abs(size);
    }
    public static float copySign(float size, float sign) {
        return Float.floatToRawIntBits(sign) < 0 ? -abs(size) : abs(size);
    }
    public static int getExponent(double x) {
        return (int) (Double.doubleToRawLongBits(x) >> 52 & 0x7ff) - Double.MAX_EXPONENT;
    }
    public static int getExponent(float x) {
        return (Float.floatToRawIntBits(x) >> 23 & 0xff) - Float.MAX_EXPONENT;
    }
    public static float scalb(float x, int exponent) { return (float) scalb((double) x, exponent); }
    public static double nextUp(double x) { return nextAfter(x, Double.POSITIVE_INFINITY); }
    public static double nextDown(double x) { return nextAfter(x, Double.NEGATIVE_INFINITY); }
    public static float nextDown(float x) { return -nextUp(-x); }

    public static float nextUp(float x) {
        if (!(x < Float.POSITIVE_INFINITY)) return x;
        return x == 0 ? Float.MIN_VALUE
                      : Float.intBitsToFloat(Float.floatToRawIntBits(x) + (x > 0 ? 1 : -1));
    }

    public static float nextAfter(float x, double direction) {
        return direction > x ? nextUp(x)
            : direction < x  ? nextDown(x)
            : direction == x ? (float) direction
                             : Float.NaN;
    }

    public static double ulp(double x) {
        return Double.isFinite(x) ? scalb(1.0, max(getExponent(x), Double.MIN_EXPONENT) - 52)
                                  : abs(x);
    }

    public static float ulp(float x) {
        return Float.isFinite(x) ? scalb(1.0f, max(getExponent(x), Float.MIN_EXPONENT) - 23)
                                 : abs(x);
    }

    // Division that rounds down.

    public static int floorDiv(int a, int b) {
        int quotient = a / b;
        return (a ^ b) < 0 && quotient * b != a ? quotient - 1 : quotient;
    }

    public static long floorDiv(long a, long b) {
        long quotient = a / b;
        return (a ^ b) < 0 && quotient * b != a ? quotient - 1 : quotient;
    }

    public static int floorMod(int a, int b) {
        int remainder = a % b;
        return (remainder ^ b) < 0 && remainder != 0 ? remainder + b : remainder;
    }

    public static long floorMod(long a, long b) {
        long remainder = a % b;
        return (remainder ^ b) < 0 && remainder != 0 ? remainder + b : remainder;
    }

    public static long floorDiv(long a, int b) { return floorDiv(a, (long) b); }
    public static int floorMod(long a, int b) { return (int) floorMod(a, (long) b); }

    // Arithmetic that refuses to overflow.

    public static int toIntExact(long value) {
        if ((int) value != value) throw new ArithmeticException("integer overflow");
        return (int) value;
    }

    public static int addExact(int a, int b) { return toIntExact((long) a + b); }
    public static int subtractExact(int a, int b) { return toIntExact((long) a - b); }
    public static int multiplyExact(int a, int b) { return toIntExact((long) a * b); }
    public static int incrementExact(int a) { return addExact(a, 1); }
    public static int decrementExact(int a) { return subtractExact(a, 1); }
    public static int negateExact(int a) { return subtractExact(0, a); }
    public static long incrementExact(long a) { return addExact(a, 1); }
    public static long decrementExact(long a) { return subtractExact(a, 1); }
    public static long negateExact(long a) { return subtractExact(0, a); }
    public static long multiplyExact(long a, int b) { return multiplyExact(a, (long) b); }
    public static long multiplyFull(int a, int b) { return (long) a * b; }

    public static long addExact(long a, long b) {
        long sum = a + b;
        if (sum < a != b < 0) throw longOverflow();
        return sum;
    }

    public static long subtractExact(long a, long b) {
        long difference = a - b;
        if (difference < a != b > 0) throw longOverflow();
        return difference;
    }

    public static long multiplyExact(long a, long b) {
        long product = a * b;
        if (multiplyHigh(a, b) != product >> 63) throw longOverflow();
        return product;
    }

    public static int absExact(int a) {
        if (a == Integer.MIN_VALUE)
            throw new ArithmeticException(
                "Overflow to represent absolute value of Integer.MIN_VALUE");
        return abs(a);
    }

    public static long absExact(long a) {
        if (a == Long.MIN_VALUE)
            throw new ArithmeticException("Overflow to represent absolute value of Long.MIN_VALUE");
        return abs(a);
    }

    /** Long multiplication with 32-bit digits, of which only the upper ones are signed. */
    public static long multiplyHigh(long a, long b) {
        long aLow = a & 0xffffffffL;
        long bLow = b & 0xffffffffL;
        long first = (a >> 32) * bLow + (aLow * bLow >>> 32);
        long second = aLow * (b >> 32) + (first & 0xffffffffL);
        return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
    }

    private static RuntimeException longOverflow() {
        return new ArithmeticException("long overflow");
    }

    private static final class Randomness {
        static final Random SOURCE = new Random();
    }
}
