package freezevm.lab;

/**
 * Samples a Termination test: starts the actor, lets it get into its loop, sends the signal, and
 * waits. A wait that never ends is the outcome STALE, which lab/stress declares.
 */
public abstract class TerminationSampler extends Sampler {
    private volatile boolean awaitingActor;

    public TerminationSampler() { workers.add(new Signaller()); }

    protected abstract void act(Object state, Thread actor);

    protected abstract void signal(Object state, Thread actor);

    public final boolean isAwaitingActor() { return awaitingActor; }

    private final class Trial extends Thread {
        final Object state = newState();
        volatile boolean started;
        volatile boolean threw;

        Trial() {
            super(nameOf(0));
            setDaemon(true);
        }

        @Override
        public void run() {
            started = true;
            try {
                act(state, this);
            } catch (Throwable thrown) {
                caught(0, thrown);
            }
        }

        void caught(int method, Throwable thrown) {
            threw = true;
            if (isUnlinkable(thrown)) fail(nameOf(method), thrown);
        }
    }

    private final class Signaller extends Worker {
        Signaller() { super("signal"); }

        @Override
        void sample() throws InterruptedException {
            do {
                activity = "the constructor of the test or state";
                createTest();
                Trial trial = new Trial();
                trial.start();
                do Thread.sleep(1);
                while (!trial.started);
                signalAndWait(trial);
                tally.count(trial.threw ? "ERROR" : "TERMINATED");
                rounds++;
            } while (!stopping);
        }

        private void signalAndWait(Trial trial) throws InterruptedException {
            activity = nameOf(1);
            try {
                signal(trial.state, trial);
            } catch (Throwable thrown) {
                trial.caught(1, thrown);
            }
            activity = nameOf(0);
            awaitingActor = true;
            trial.join();
            awaitingActor = false;
        }
    }
}
