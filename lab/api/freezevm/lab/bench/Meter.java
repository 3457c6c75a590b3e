package freezevm.lab.bench;

/** Counters of the calling thread, in the order of lab/bench/order.h. This class is freezevm's. */
class Meter {
    final int size;

    Meter(int size) { this.size = size; }

    Meter forThisThread() { return this; }

    /** Allocates nothing. */
    void read(long[] counters) { readCounters(counters); }

    private static native void readCounters(long[] counters);
}
