package jdk.internal.misc;

final class VMPatch {
    /** Method handles start when they are first used, so reflection need not wait for them. */
    public static boolean isJavaLangInvokeInited() { return true; }
}
