package jdk.internal.reflect;

/** The conversions that reflection applies to a boxed value (JLS 5.1.2). */
public final class Widening {
    private Widening() {}

    /** The box of a primitive type, and any other type itself. */
    static Class<?> boxOf(Class<?> type) {
        if (type == boolean.class) return Boolean.class;
        if (type == char.class) return Character.class;
        if (type == byte.class) return Byte.class;
        if (type == short.class) return Short.class;
        if (type == int.class) return Integer.class;
        if (type == long.class) return Long.class;
        if (type == float.class) return Float.class;
        return type == double.class ? Double.class : type;
    }

    /** The value in the box of that primitive type. */
    public static Object to(Class<?> type, Object value) {
        if (value == null) throw new IllegalArgumentException();
        if (type == boolean.class && value instanceof Boolean) return value;
        if (type == char.class&& value instanceof Character) return value;
        Object number = value instanceof Character letter ? Integer.valueOf(letter) : value;
        boolean fits = number instanceof Byte;
        if (type == byte.class && fits) return number;
        fits |= number instanceof Short;
        if (type == short.class&& fits) return ((Number) number).shortValue();
        fits |= number instanceof Integer;
        if (type == int.class&& fits) return ((Number) number).intValue();
        fits |= number instanceof Long;
        if (type == long.class&& fits) return ((Number) number).longValue();
        fits |= number instanceof Float;
        if (type == float.class&& fits) return ((Number) number).floatValue();
        fits |= number instanceof Double;
        if (type == double.class&& fits) return ((Number) number).doubleValue();
        throw new IllegalArgumentException("argument type mismatch");
    }
}
