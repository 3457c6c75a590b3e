package jdk.internal.access;

public class SharedSecrets {
    public static native void setJavaLangRefAccess(JavaLangRefAccess access);
}
