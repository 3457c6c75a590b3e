package jdk.internal.reflect;

public interface FieldAccessor {
    Object get(Object holder);
    void set(Object holder, Object value) throws IllegalAccessException;
    boolean getBoolean(Object holder);
    void setBoolean(Object holder, boolean value) throws IllegalAccessException;
    byte getByte(Object holder);
    void setByte(Object holder, byte value) throws IllegalAccessException;
    char getChar(Object holder);
    void setChar(Object holder, char value) throws IllegalAccessException;
    short getShort(Object holder);
    void setShort(Object holder, short value) throws IllegalAccessException;
    int getInt(Object holder);
    void setInt(Object holder, int value) throws IllegalAccessException;
    long getLong(Object holder);
    void setLong(Object holder, long value) throws IllegalAccessException;
    float getFloat(Object holder);
    void setFloat(Object holder, float value) throws IllegalAccessException;
    double getDouble(Object holder);
    void setDouble(Object holder, double value) throws IllegalAccessException;
}
