package java.lang;

/** HotSpot has faster versions of these than StrictMath's, and here they are the C library's. */
final class MathPatch {
    public static native double sin(double x);
    public static native double cos(double x);
    public static native double tan(double x);
    public static native double exp(double x);
    public static native double log(double x);
    public static native double log10(double x);
    public static native double pow(double base, double exponent);
    public static native double fma(double a, double b, double c);
    public static native float fma(float a, float b, float c);
}
