package java.lang;

import freezevm.internal.Original;

/** The steps that a linked concatenation takes, which here exist only with a prefix. */
final class StringConcatHelperPatch {
    @Original static native long prepend(long index, byte[] bytes, char value, String prefix);
    @Original static native long prepend(long index, byte[] bytes, int value, String prefix);
    @Original static native long prepend(long index, byte[] bytes, long value, String prefix);
    @Original static native long prepend(long index, byte[] bytes, String value, String prefix);

    static long prepend(long index, byte[] bytes, char value) {
        return prepend(index, bytes, value, "");
    }
    static long prepend(long index, byte[] bytes, int value) {
        return prepend(index, bytes, value, "");
    }
    static long prepend(long index, byte[] bytes, long value) {
        return prepend(index, bytes, value, "");
    }
    static long prepend(long index, byte[] bytes, String value) {
        return prepend(index, bytes, value, "");
    }
}
