package java.util.concurrent;

/** Holds threads until a fixed number have arrived, then starts over. */
public class CyclicBarrier {
    private static final class Round {
        int arrived;
        boolean over;
        boolean broken;
    }

    private final Object monitor = new Object();
    private final int parties;
    private final Runnable action;
    private Round round = new Round();

    public CyclicBarrier(int parties) { this(parties, null); }

    public CyclicBarrier(int parties, Runnable action) {
        if (parties <= 0) throw new IllegalArgumentException();
        this.parties = parties;
        this.action = action;
    }

    public int getParties() { return parties; }

    public boolean isBroken() {
        synchronized (monitor) { return round.broken; }
    }

    public int getNumberWaiting() {
        synchronized (monitor) { return round.broken ? 0 : round.arrived; }
    }

    public void reset() {
        synchronized (monitor) {
            finish(round, true);
            round = new Round();
        }
    }

    public int await() throws InterruptedException, BrokenBarrierException {
        synchronized (monitor) {
            Round mine = round;
            int missing = parties - ++mine.arrived;
            try {
                if (missing == 0 && !mine.broken) trip(mine);
                while (!mine.over) monitor.wait();
            } catch (InterruptedException e) {
                if (!mine.over) throw e;
                Thread.currentThread().interrupt();
            } finally {
                if (!mine.over) finish(mine, true);
            }
            if (mine.broken) throw new BrokenBarrierException();
            return missing;
        }
    }

    private void trip(Round full) {
        if (action != null) action.run();
        finish(full, false);
        round = new Round();
    }

    private void finish(Round ended, boolean broken) {
        ended.over = true;
        ended.broken = broken;
        monitor.notifyAll();
    }
}
