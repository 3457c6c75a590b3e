import java.util.concurrent.atomic.AtomicInteger;

/**
 * The peer of `freezevm stress`: samples store buffering on two threads, a batch at a time, for the
 * given seconds, and prints how many samples it took and how many of them were "0, 0".
 */
public class BatchedHarness {
    static final int BATCH = 4096;

    static final class State {
        int x;
        int y;
    }

    static final class Result {
        int left;
        int right;
    }

    static final State[] STATES = new State[BATCH];
    static final Result[] RESULTS = new Result[BATCH];
    static final long[] COUNTS = new long[4];
    static final AtomicInteger ARRIVALS = new AtomicInteger();
    static volatile boolean done;

    static void meet(int meeting) {
        ARRIVALS.incrementAndGet();
        while (ARRIVALS.get() < 2 * meeting) Thread.onSpinWait();
    }

    static void left(State[] states, Result[] results) {
        for (int i = 0; i < states.length; i++) {
            states[i].x = 1;
            results[i].left = states[i].y;
        }
    }

    static void right(State[] states, Result[] results) {
        for (int i = 0; i < states.length; i++) {
            states[i].y = 1;
            results[i].right = states[i].x;
        }
    }

    static void countAndRenew() {
        for (int i = 0; i < BATCH; i++) {
            if (RESULTS[i] != null) COUNTS[2 * RESULTS[i].left + RESULTS[i].right]++;
            STATES[i] = new State();
            RESULTS[i] = new Result();
        }
    }

    static void runRight() {
        for (int meeting = 1;; meeting += 2) {
            meet(meeting);
            if (done) return;
            right(STATES, RESULTS);
            meet(meeting + 1);
        }
    }

    public static void main(String[] arguments) {
        long end = System.nanoTime() + (long) (Double.parseDouble(arguments[0]) * 1e9);
        new Thread(BatchedHarness::runRight).start();
        for (int meeting = 1;; meeting += 2) {
            countAndRenew();
            done = System.nanoTime() > end;
            meet(meeting);
            if (done) break;
            left(STATES, RESULTS);
            meet(meeting + 1);
        }
        System.out.println(COUNTS[0] + COUNTS[1] + COUNTS[2] + COUNTS[3] + " " + COUNTS[0]);
    }
}
