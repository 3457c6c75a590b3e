package freezevm.lab;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** A barrier that lets its threads go within about one cache miss of each other. */
public final class Rendezvous {
    // The middle of an array, so that nothing else shares the counter's cache line.
    private static final int ARRIVALS = 32;

    // A thread that is later than this has lost its core. The others then sleep until it comes,
    // which brings them back to their cores together. Spinning would only use up their turns.
    private static final int SPINS = 400_000;
    private static final int YIELDS = 50;

    private final AtomicIntegerArray line = new AtomicIntegerArray(2 * ARRIVALS);
    private final int parties;
    private final boolean sharesCores;
    private volatile int sleepers;
    private boolean abandoned;

    public Rendezvous(int parties) {
        this.parties = parties;
        sharesCores = parties > Runtime.getRuntime().availableProcessors();
    }

    /** Says that the caller will not come again. */
    synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }

    /**
     * Waits for the others at the meeting of this number, counted from 1. Either all the threads
     * get true or all get false, since an actor may wait for another and must not run alone.
     */
    public boolean meet(int meeting) {
        int complete = meeting * parties;
        if (line.incrementAndGet(ARRIVALS) == complete && sleepers > 0) wakeSleepers();
        for (int tries = sharesCores ? YIELDS : SPINS; tries > 0; tries--) {
            if (hasReached(complete)) return true;
            if (sharesCores) Thread.yield();
        }
        return sleepUntil(complete);
    }

    private boolean hasReached(int arrivals) { return line.get(ARRIVALS) - arrivals >= 0; }

    private synchronized void wakeSleepers() { notifyAll(); }

    private synchronized boolean sleepUntil(int arrivals) {
        sleepers++;
        boolean interrupted = false;
        while (!hasReached(arrivals) && !abandoned) {
            try {
                wait();
            } catch (InterruptedException forTheTest) {
                interrupted = true;
            }
        }
        sleepers--;
        if (interrupted) Thread.currentThread().interrupt();
        return hasReached(arrivals);
    }
}
