package freezevm.lab.bench;

import org.openjdk.jmh.infra.ThreadParams;

/** One thread's part in a trial: its fixtures, its calls, and the tally of its latest turn. */
final class Worker {
    // Long enough to make the readings of the clock negligible.
    private static final long BATCH_NANOS = 250_000;
    private static final long NANOS_BETWEEN_SAMPLES = 40_000;
    private static final int MAX_SAMPLES = 512;
    private static final int LONGEST_SHORT_RUN = 16;

    private final Plan plan;
    private final Loop loop;
    private final States states;
    private final boolean timesEachCall;
    private final Meter meter;
    private final long[] before;
    private final long[] after;
    private final long[] samples = new long[MAX_SAMPLES];
    private int callsInOperation = 1;
    private long batch = 1;
    private volatile boolean stopped;

    private long calls;
    private long timedCalls;
    private long timedNanos;
    private long wallNanos;
    private int sampleCount;

    /** Runs on the worker's own thread, so that what it makes lies apart from the others'. */
    Worker(States.Shared shared, Loop prototype, Meter meter, int index) {
        plan = shared.plan;
        loop = prototype.another();
        ThreadParams place = plan.placeOf(index);
        states = new States(shared, loop, place);
        timesEachCall = states.haveFixturesAt(States.INVOCATION);
        this.meter = meter.forThisThread();
        before = new long[meter.size];
        after = new long[meter.size];
    }

    /** {@code lateNanos} is how long the other threads have been at it. */
    void obey(Order order, long lateNanos) {
        switch (order.kind()) {
            case SET_UP_ITERATION -> {
                callsInOperation = plan.phases.get((int) order.amount()).batchSize();
                states.supply((int) order.amount());
                states.setUp(States.ITERATION);
            }
            case TEAR_DOWN_ITERATION -> states.tearDown(States.ITERATION);
            case TEAR_DOWN_TRIAL -> states.tearDown(States.TRIAL);
            default -> takeTurn(order, lateNanos);
        }
    }

    /** Ends the turn after the present call. Another thread calls this. */
    void stop() {
        stopped = true;
        loop.limit = 0;
    }

    void resume() { stopped = false; }

    /** Makes one call, with its fixtures, and gives its nanoseconds. */
    long callOnce() {
        states.setUp(States.INVOCATION);
        loop.limit = 1;
        long nanos = loop.run();
        states.tearDown(States.INVOCATION);
        return nanos;
    }

    long nanosPerCall() { return wallNanos / Math.max(calls, 1); }

    /** As lab/bench/order.cpp reads it. */
    long[] tally() {
        long[] head = {loop.member, calls, timedCalls, timedNanos, wallNanos, sampleCount};
        long[] tally = new long[head.length + after.length + sampleCount];
        System.arraycopy(head, 0, tally, 0, head.length);
        for (int i = 0; i < after.length; i++) tally[head.length + i] = after[i] - before[i];
        System.arraycopy(samples, 0, tally, head.length + after.length, sampleCount);
        return tally;
    }

    private void takeTurn(Order order, long lateNanos) {
        if (order.kind() == Order.Kind.TIMED_RUN && order.amount() > 0) runFor(order.amount());
        calls = timedCalls = sampleCount = 0;
        boolean isOneStretch = !timesEachCall && !plan.takesSamples() && order.lastsForATime();
        timedNanos = isOneStretch ? lateNanos : 0;
        // The wall clock is read outermost, so that it has seen each wait that the meter
        // reports.
        long start = System.nanoTime();
        meter.read(before);
        switch (order.kind()) {
            case SHORT_RUNS -> runShortly(order.amount(), order.nanos());
            case TIMED_RUN -> runFor(order.nanos());
            default -> timeOperation();
        }
        meter.read(after);
        wallNanos = System.nanoTime() - start;
    }

    /** Many short runs get the loop compiled as a whole method, with its exit in the profile. */
    private void runShortly(long runs, long nanos) {
        long start = System.nanoTime();
        long run = 0;
        do {
            if (timesEachCall) {
                timeOperation();
            } else {
                count(runBatch(Math.min(1 + run / 64, LONGEST_SHORT_RUN)));
            }
        } while (++run < runs && !stopped && System.nanoTime() - start < nanos);
    }

    private void runFor(long nanos) {
        long start = System.nanoTime();
        do {
            if (timesEachCall) {
                timeOperation();
            } else if (plan.takesSamples()) {
                takeSample();
            } else {
                long taken = runBatch(batch);
                count(taken);
                batch = Math.max(resized(batch, taken, BATCH_NANOS), 1);
            }
        } while (!stopped && System.nanoTime() - start < nanos);
    }

    /** As in JMH, a quick operation is timed now and then, and a slow one each time. */
    private void takeSample() {
        long taken = 0;
        if (batch > 0) {
            taken = runBatch(batch);
            calls += loop.calls;
        }
        batch = resized(batch, taken + timeOperation(), NANOS_BETWEEN_SAMPLES);
    }

    private static long resized(long batch, long nanos, long wanted) {
        if (nanos < wanted) return Math.max(2 * batch, 1);
        return nanos > 4 * wanted ? batch / 2 : batch;
    }

    private long timeOperation() {
        long nanos = 0;
        if (timesEachCall) {
            for (int i = 0; i < callsInOperation; i++) {
                long taken = callOnce();
                count(taken);
                nanos += taken;
            }
        } else {
            nanos = runBatch(callsInOperation);
            count(nanos);
            if (loop.calls < callsInOperation) return nanos;
        }
        if (plan.takesSamples() && sampleCount < MAX_SAMPLES) samples[sampleCount++] = nanos;
        return nanos;
    }

    private long runBatch(long size) {
        loop.limit = size;
        if (stopped) loop.limit = 0; // Or the line above could undo a stop.
        return loop.run();
    }

    private void count(long nanos) {
        calls += loop.calls;
        timedCalls += loop.calls;
        timedNanos += nanos;
    }
}
