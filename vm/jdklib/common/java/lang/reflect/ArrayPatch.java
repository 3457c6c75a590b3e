package java.lang.reflect;

import jdk.internal.reflect.Widening;

final class ArrayPatch {
    public static native Object newInstance(Class<?> element, int length);

    private static Object multiNewArray(Class<?> element, int[] lengths) {
        if (lengths.length == 0) throw new IllegalArgumentException();
        Class<?> type = element;
        for (int length : lengths) {
            if (length < 0) throw new NegativeArraySizeException(Integer.toString(length));
            type = newInstance(type, 0).getClass();
        }
        return newNested(type, lengths, 0);
    }

    private static Object newNested(Class<?> type, int[] lengths, int depth) {
        Object array = newInstance(type.getComponentType(), lengths[depth]);
        for (int i = 0; depth + 1 < lengths.length && i < lengths[depth]; i++)
            ((Object[]) array)[i] = newNested(type.getComponentType(), lengths, depth + 1);
        return array;
    }

    private static void checkIndex(Object array, int index) {
        int length = Array.getLength(array);
        if (index < 0 || index >= length) throw new ArrayIndexOutOfBoundsException();
    }

    public static Object get(Object array, int index) {
        checkIndex(array, index);
        if (array instanceof boolean[] all) return all[index];
        if (array instanceof byte[] all) return all[index];
        if (array instanceof char[] all) return all[index];
        if (array instanceof short[] all) return all[index];
        if (array instanceof int[] all) return all[index];
        if (array instanceof long[] all) return all[index];
        if (array instanceof float[] all) return all[index];
        if (array instanceof double[] all) return all[index];
        return ((Object[]) array)[index];
    }

    public static void set(Object array, int index, Object value) {
        checkIndex(array, index);
        Class<?> element = array.getClass().getComponentType();
        if (array instanceof Object[] all) {
            if (value != null && !element.isInstance(value))
                throw new IllegalArgumentException("array element type mismatch");
            all[index] = value;
            return;
        }
        Object box = Widening.to(element, value);
        if (array instanceof boolean[] all) all[index] = (Boolean) box;
        if (array instanceof byte[] all) all[index] = (Byte) box;
        if (array instanceof char[] all) all[index] = (Character) box;
        if (array instanceof short[] all) all[index] = (Short) box;
        if (array instanceof int[] all) all[index] = (Integer) box;
        if (array instanceof long[] all) all[index] = (Long) box;
        if (array instanceof float[] all) all[index] = (Float) box;
        if (array instanceof double[] all) all[index] = (Double) box;
    }

    private static Object primitives(Object array) {
        if (array instanceof Object[])
            throw new IllegalArgumentException("Argument is not an array of primitive type");
        return array;
    }

    private static Object getAs(Class<?> type, Object array, int index) {
        return Widening.to(type, get(primitives(array), index));
    }

    public static boolean getBoolean(Object array, int i) {
        return (Boolean) getAs(boolean.class, array, i);
    }
    public static byte getByte(Object array, int i) { return (Byte) getAs(byte.class, array, i); }
    public static char getChar(Object array, int i) {
        return (Character) getAs(char.class, array, i);
    }
    public static short getShort(Object array, int i) {
        return (Short) getAs(short.class, array, i);
    }
    public static int getInt(Object array, int i) { return (Integer) getAs(int.class, array, i); }
    public static long getLong(Object array, int i) { return (Long) getAs(long.class, array, i); }
    public static float getFloat(Object array, int i) {
        return (Float) getAs(float.class, array, i);
    }
    public static double getDouble(Object array, int i) {
        return (Double) getAs(double.class, array, i);
    }

    public static void setBoolean(Object array, int i, boolean value) {
        set(primitives(array), i, value);
    }
    public static void setByte(Object array, int i, byte value) {
        set(primitives(array), i, value);
    }
    public static void setChar(Object array, int i, char value) {
        set(primitives(array), i, value);
    }
    public static void setShort(Object array, int i, short value) {
        set(primitives(array), i, value);
    }
    public static void setInt(Object array, int i, int value) { set(primitives(array), i, value); }
    public static void setLong(Object array, int i, long value) {
        set(primitives(array), i, value);
    }
    public static void setFloat(Object array, int i, float value) {
        set(primitives(array), i, value);
    }
    public static void setDouble(Object array, int i, double value) {
        set(primitives(array), i, value);
    }
}
