package java.util;

/** Equality, hashing and printing that look inside arrays, to any depth. */
final class NestedArrays {
    private NestedArrays() {}

    static boolean equal(Object a, Object b) {
        if (a == b) return true;
        if (a instanceof Object[] x && b instanceof Object[] y) {
            return x.length == y.length
                && Arrays.mismatch(x.length, y.length, i -> equal(x[i], y[i])) < 0;
        }
        if (a instanceof boolean[] x && b instanceof boolean[] y) return Arrays.equals(x, y);
        if (a instanceof byte[] x && b instanceof byte[] y) return Arrays.equals(x, y);
        if (a instanceof char[] x && b instanceof char[] y) return Arrays.equals(x, y);
        if (a instanceof short[] x && b instanceof short[] y) return Arrays.equals(x, y);
        if (a instanceof int[] x && b instanceof int[] y) return Arrays.equals(x, y);
        if (a instanceof long[] x && b instanceof long[] y) return Arrays.equals(x, y);
        if (a instanceof float[] x && b instanceof float[] y) return Arrays.equals(x, y);
        if (a instanceof double[] x && b instanceof double[] y) return Arrays.equals(x, y);
        return a != null && b != null && a.equals(b);
    }

    static int hash(Object value) {
        if (value instanceof Object[] a) return Arrays.hash(a.length, i -> hash(a[i]));
        if (value instanceof boolean[] a) return Arrays.hashCode(a);
        if (value instanceof byte[] a) return Arrays.hashCode(a);
        if (value instanceof char[] a) return Arrays.hashCode(a);
        if (value instanceof short[] a) return Arrays.hashCode(a);
        if (value instanceof int[] a) return Arrays.hashCode(a);
        if (value instanceof long[] a) return Arrays.hashCode(a);
        if (value instanceof float[] a) return Arrays.hashCode(a);
        if (value instanceof double[] a) return Arrays.hashCode(a);
        return Objects.hashCode(value);
    }

    /** `enclosing` holds the arrays being printed, so that a cycle ends. */
    static String print(Object value, List<Object> enclosing) {
        if (value instanceof boolean[] a) return Arrays.toString(a);
        if (value instanceof byte[] a) return Arrays.toString(a);
        if (value instanceof char[] a) return Arrays.toString(a);
        if (value instanceof short[] a) return Arrays.toString(a);
        if (value instanceof int[] a) return Arrays.toString(a);
        if (value instanceof long[] a) return Arrays.toString(a);
        if (value instanceof float[] a) return Arrays.toString(a);
        if (value instanceof double[] a) return Arrays.toString(a);
        if (!(value instanceof Object[] a)) return String.valueOf(value);
        if (enclosing.contains(a)) return "[...]";
        enclosing.add(a);
        String text = Arrays.print(a.length, i -> print(a[i], enclosing));
        enclosing.remove(enclosing.size() - 1);
        return text;
    }
}
