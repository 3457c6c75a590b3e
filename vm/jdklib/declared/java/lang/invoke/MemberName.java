package java.lang.invoke;

final class MemberName {
    public native Class<?> getDeclaringClass();
    public native boolean isField();
    public native Class<?> getFieldType();
    native String getMethodDescriptor();
}
