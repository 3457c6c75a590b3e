package java.nio;

import freezevm.internal.Original;

final class DirectByteBufferPatch {
    @Original
    DirectByteBufferPatch(long address, long capacity) {}

    /** What the natives call. */
    DirectByteBufferPatch(long address, int capacity) { this(address, (long) capacity); }
}
