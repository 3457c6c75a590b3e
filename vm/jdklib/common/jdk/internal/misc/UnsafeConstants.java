package jdk.internal.misc;

/** Takes the place of the JDK's class, whose values a virtual machine must supply. */
final class UnsafeConstants {
    static final int ADDRESS_SIZE0 = 8;
    static final int PAGE_SIZE = (int) pageSize();
    static final boolean BIG_ENDIAN = false;
    static final boolean UNALIGNED_ACCESS = true;
    static final int DATA_CACHE_LINE_FLUSH_SIZE = 0;

    private UnsafeConstants() {}

    private static native long pageSize();
}
