package java.lang;

/** The same functions as Math. Transcendental ones may differ from fdlibm's in the last place. */
public final class StrictMath {
    public static final double E = Math.E;
    public static final double PI = Math.PI;

    private StrictMath() {}

    public static double sqrt(double x) { return Math.sqrt(x); }
    public static double cbrt(double x) { return Math.cbrt(x); }
    public static double sin(double x) { return Math.sin(x); }
    public static double cos(double x) { return Math.cos(x); }
    public static double tan(double x) { return Math.tan(x); }
    public static double asin(double x) { return Math.asin(x); }
    public static double acos(double x) { return Math.acos(x); }
    public static double atan(double x) { return Math.atan(x); }
    public static double atan2(double y, double x) { return Math.atan2(y, x); }
    public static double sinh(double x) { return Math.sinh(x); }
    public static double cosh(double x) { return Math.cosh(x); }
    public static double tanh(double x) { return Math.tanh(x); }
    public static double exp(double x) { return Math.exp(x); }
    public static double expm1(double x) { return Math.expm1(x); }
    public static double log(double x) { return Math.log(x); }
    public static double log10(double x) { return Math.log10(x); }
    public static double log1p(double x) { return Math.log1p(x); }
    public static double pow(double base, double exponent) { return Math.pow(base, exponent); }
    public static double hypot(double x, double y) { return Math.hypot(x, y); }
    public static double IEEEremainder(double x, double y) { return Math.IEEEremainder(x, y); }
    public static double fma(double a, double b, double c) { return Math.fma(a, b, c); }
    public static float fma(float a, float b, float c) { return Math.fma(a, b, c); }
    public static double scalb(double x, int exponent) { return Math.scalb(x, exponent); }
    public static double nextAfter(double x, double direction) {
        return Math.nextAfter(x, direction);
    }
    public static double abs(double x) { return Math.abs(x); }
    public static float abs(float x) { return Math.abs(x); }
    public static double toRadians(double degrees) { return Math.toRadians(degrees); }
    public static double toDegrees(double radians) { return Math.toDegrees(radians); }
    public static double random() { return Math.random(); }
    public static int abs(int x) { return Math.abs(x); }
    public static long abs(long x) { return Math.abs(x); }
    public static int max(int a, int b) { return Math.max(a, b); }
    public static long max(long a, long b) { return Math.max(a, b); }
    public static int min(int a, int b) { return Math.min(a, b); }
    public static long min(long a, long b) { return Math.min(a, b); }
    public static float max(float a, float b) { return Math.max(a, b); }
    public static float min(float a, float b) { return Math.min(a, b); }
    public static double max(double a, double b) { return Math.max(a, b); }
    public static double min(double a, double b) { return Math.min(a, b); }
    public static double floor(double x) { return Math.floor(x); }
    public static double ceil(double x) { return Math.ceil(x); }
    public static double rint(double x) { return Math.rint(x); }
    public static int round(float x) { return Math.round(x); }
    public static long round(double x) { return Math.round(x); }
    public static double signum(double x) { return Math.signum(x); }
    public static float signum(float x) { return Math.signum(x); }
    public static double copySign(double size, double sign) {
        return Math.copySign(size, Double.isNaN(sign) ? 1 : sign);
    }
    public static float copySign(float size, float sign) {
        return Math.copySign(size, Float.isNaN(sign) ? 1 : sign);
    }
    public static int getExponent(double x) { return Math.getExponent(x); }
    public static int getExponent(float x) { return Math.getExponent(x); }
    public static float scalb(float x, int exponent) { return Math.scalb(x, exponent); }
    public static double nextUp(double x) { return Math.nextUp(x); }
    public static double nextDown(double x) { return Math.nextDown(x); }
    public static float nextDown(float x) { return Math.nextDown(x); }
    public static float nextUp(float x) { return Math.nextUp(x); }
    public static float nextAfter(float x, double direction) {
        return Math.nextAfter(x, direction);
    }
    public static double ulp(double x) { return Math.ulp(x); }
    public static float ulp(float x) { return Math.ulp(x); }
    public static int floorDiv(int a, int b) { return Math.floorDiv(a, b); }
    public static long floorDiv(long a, long b) { return Math.floorDiv(a, b); }
    public static int floorMod(int a, int b) { return Math.floorMod(a, b); }
    public static long floorMod(long a, long b) { return Math.floorMod(a, b); }
    public static long floorDiv(long a, int b) { return Math.floorDiv(a, b); }
    public static int floorMod(long a, int b) { return Math.floorMod(a, b); }
    public static int toIntExact(long value) { return Math.toIntExact(value); }
    public static int addExact(int a, int b) { return Math.addExact(a, b); }
    public static int subtractExact(int a, int b) { return Math.subtractExact(a, b); }
    public static int multiplyExact(int a, int b) { return Math.multiplyExact(a, b); }
    public static int incrementExact(int a) { return Math.incrementExact(a); }
    public static int decrementExact(int a) { return Math.decrementExact(a); }
    public static int negateExact(int a) { return Math.negateExact(a); }
    public static long incrementExact(long a) { return Math.incrementExact(a); }
    public static long decrementExact(long a) { return Math.decrementExact(a); }
    public static long negateExact(long a) { return Math.negateExact(a); }
    public static long multiplyExact(long a, int b) { return Math.multiplyExact(a, b); }
    public static long multiplyFull(int a, int b) { return Math.multiplyFull(a, b); }
    public static long addExact(long a, long b) { return Math.addExact(a, b); }
    public static long subtractExact(long a, long b) { return Math.subtractExact(a, b); }
    public static long multiplyExact(long a, long b) { return Math.multiplyExact(a, b); }
    public static int absExact(int a) { return Math.absExact(a); }
    public static long absExact(long a) { return Math.absExact(a); }
    public static long multiplyHigh(long a, long b) { return Math.multiplyHigh(a, b); }
}
