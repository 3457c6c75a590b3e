package java.lang.invoke;

/** Unboxes and then widens, for call sites where only the object can tell which box it is. */
final class Unboxing {
    private Unboxing() {}

    static boolean toBoolean(Object box) { return (Boolean) box; }
    static char toChar(Object box) { return (Character) box; }
    static byte toByte(Object box) { return (Byte) box; }
    static short toShort(Object box) {
        return box instanceof Byte ? toByte(box) : (short) (Short) box;
    }

    static int toInt(Object box) {
        if (box instanceof Character) return toChar(box);
        return box instanceof Short || box instanceof Byte ? toShort(box) : (int) (Integer) box;
    }

    static long toLong(Object box) { return fitsInt(box) ? toInt(box) : (long) (Long) box; }
    static float toFloat(Object box) { return fitsLong(box) ? toLong(box) : (float) (Float) box; }

    static double toDouble(Object box) {
        if (box instanceof Float) return (Float) box;
        return fitsLong(box) ? toLong(box) : (double) (Double) box;
    }

    private static boolean fitsInt(Object box) {
        return box instanceof Integer || box instanceof Character || box instanceof Short
            || box instanceof Byte;
    }

    private static boolean fitsLong(Object box) { return box instanceof Long || fitsInt(box); }
}
