package freezevm.lab;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** A barrier that lets its threads go within about one cache miss of each other. */
final class Rendezvous {
    // The middle of an array, so that nothing else shares the counter's cache line.
    private static final int ARRIVALS = 32;

    private final AtomicIntegerArray line = new AtomicIntegerArray(2 * ARRIVALS);
    private final int parties;
    private final int spinsBeforeYielding;
    private volatile boolean abandoned;

    Rendezvous(int parties) {
        this.parties = parties;
        // With more threads than cores, the one awaited may need this very core.
        spinsBeforeYielding = parties > Runtime.getRuntime().availableProcessors() ? 0 : 20_000;
    }

    /** Says that the caller will not come again. */
    void abandon() { abandoned = true; }

    /**
     * Waits for the others at the meeting of this number, counted from 1. Either all the threads
     * get true or all get false, since an actor may wait for another and must not run alone.
     */
    boolean meet(int meeting) {
        int complete = meeting * parties;
        line.getAndIncrement(ARRIVALS);
        for (int spins = spinsBeforeYielding;;) {
            // Read first: whoever abandons a later meeting has arrived at this one.
            boolean hopeless = abandoned;
            if (line.get(ARRIVALS) - complete >= 0) return true;
            if (hopeless) return false;
            if (spins > 0) {
                spins--;
            } else {
                Thread.yield();
            }
        }
    }
}
