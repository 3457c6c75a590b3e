package jdk.internal.misc;

import freezevm.internal.Memory;

/** Its accesses need nothing here: vm/callsites/unsafe_access.cpp links each to one of Memory. */
final class UnsafePatch {
    private static final long NANOS_PER_MILLI = 1_000_000;

    // The JDK's own fall back on stronger fences, and count on a compiler to know better.
    public final native void loadFence();
    public final native void storeFence();
    public final native void storeStoreFence();

    /** Throws if an access of this thread has met the lost end of a mapped file. */
    static native void checkMappings();

    /** The time is a deadline in milliseconds, or else nanoseconds from now, with 0 for ever. */
    public void park(boolean isDeadline, long time) {
        if (!isDeadline) {
            if (time >= 0) Memory.park(time);
            return;
        }
        long now = System.currentTimeMillis();
        if (time <= now) return;
        Memory.park(Math.min(time - now, Long.MAX_VALUE / NANOS_PER_MILLI) * NANOS_PER_MILLI);
    }

    public void unpark(Object thread) {
        if (thread != null) Memory.unpark((Thread) thread);
    }
}
