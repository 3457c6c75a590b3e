package freezevm.lab;

import java.util.ArrayList;
import java.util.List;

/**
 * Samples one litmus test on worker threads. lab/stress calls the public methods from a thread that
 * runs none of the test's code, and so can still report when the test hangs.
 */
public abstract class Sampler {
    /** A thread that runs the test's code, and says which part of it. */
    abstract class Worker extends Thread {
        final Tally tally = new Tally();
        /** The part of the test that is running, as a report names it. Null between parts. */
        volatile String activity;

        Worker(String name) {
            super(name);
            setDaemon(true);
        }

        abstract void sample() throws InterruptedException;

        @Override
        public final void run() {
            try {
                sample();
            } catch (Throwable thrown) {
                fail(activity, thrown);
            }
            activity = null;
        }
    }

    final List<Worker> workers = new ArrayList<>();
    volatile boolean stopping;
    volatile int rounds;
    private volatile Throwable failure;
    private String failedActivity;

    /** Makes the receiver of the actors, where that is not the state. */
    protected abstract void createTest();

    protected abstract Object newState();

    /** The actors, then the arbiter or signal, as a report names them. */
    protected abstract String nameOf(int method);

    public final int workers() { return workers.size(); }

    public final void start(long worker) { workers.get((int) worker).start(); }

    /** Asks the workers to end after the present round. */
    public final void stop() { stopping = true; }

    /** Stands still when the test hangs. */
    public final int rounds() { return rounds; }

    public final boolean isOver() {
        if (failure != null) return true;
        for (Worker worker : workers) {
            if (worker.isAlive()) return false;
        }
        return true;
    }

    /** Pairs of an outcome and its count. Several workers may each give the same outcome. */
    public final String[] outcomes() {
        List<String> pairs = new ArrayList<>();
        for (Worker worker : workers) worker.tally.appendTo(pairs);
        return pairs.toArray(new String[0]);
    }

    /** The parts of the test that have not returned. */
    public final String[] activities() {
        List<String> names = new ArrayList<>();
        for (Worker worker : workers) {
            String activity = worker.activity;
            if (activity != null && !names.contains(activity)) names.add(activity);
        }
        return names.toArray(new String[0]);
    }

    /** Whether the test needs something that cannot be linked, such as a class that we lack. */
    public final boolean isUnsupported() { return isUnlinkable(failure); }

    /** What was thrown, and by which part of the test. Null if nothing was. */
    public final String failure() {
        if (failure == null) return null;
        if (failure instanceof Tally.Overflow) return failure.getMessage();
        return failedActivity + " threw " + Traces.of(failure);
    }

    final synchronized void fail(String activity, Throwable thrown) {
        if (failure != null) return;
        failedActivity = activity == null ? "the harness" : activity;
        failure = thrown;
        stopping = true;
    }

    static boolean isUnlinkable(Throwable thrown) {
        if (thrown instanceof ExceptionInInitializerError) return isUnlinkable(thrown.getCause());
        return thrown instanceof LinkageError;
    }
}
