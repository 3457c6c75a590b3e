package freezevm.lab;

import java.util.SplittableRandom;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Samples a continuous test. In each round a thread for each actor sweeps the same batch of states,
 * meeting the others after every stride so that they stay close enough to race. Then the threads
 * share the work of counting the results and making new states.
 */
public abstract class BatchSampler extends Sampler {
    public static final int CAPACITY = 4096;

    /** Each chunk of the batch is always counted and renewed by the same worker. */
    private static final int CHUNK = 256;

    /** Short strides catch narrow windows. Long ones take more samples and fill store buffers. */
    private static final int[] STRIDES = {64, 512, 256, 1024, 32, 512, 128, 1024};

    /** After a meeting each thread idles for up to this many steps, to try every alignment. */
    private static final int MAX_DELAY = 100;

    // A batch starts as one state and grows while rounds are short, so slow actors still report.
    private static final long SHORT_ROUND_NANOS = 10_000_000;
    private static final long LONG_ROUND_NANOS = 200_000_000;

    private final Object[] states;
    private final Object[] results;
    private final int actors;
    private final Rendezvous rendezvous;

    // The first worker writes these before a round's last meeting, and all read them after it.
    private int nextSize = 1;
    private int nextStride = 1;

    public BatchSampler(int actors, Object[] states, Object[] results) {
        this.actors = actors;
        this.states = states;
        this.results = results;
        rendezvous = new Rendezvous(actors);
        for (int actor = 0; actor < actors; actor++) workers.add(new Racer(actor));
    }

    /** Runs one actor on each state of a range. */
    protected abstract void act(int actor, int from, int to);

    /** Runs the arbiter, if there is one, on each state of a range. */
    protected void arbitrate(int from, int to) {}

    protected abstract Object newResult();

    /** Makes a used result as good as new, or says that it cannot. */
    protected abstract boolean clear(Object result);

    private final class Racer extends Worker {
        private final int actor;
        private final SplittableRandom random;
        private int meetings;

        Racer(int actor) {
            super(nameOf(actor));
            this.actor = actor;
            random = new SplittableRandom(actor);
        }

        @Override
        void sample() {
            try {
                activity = "the test's constructor";
                if (actor == 0) createTest();
                sampleRounds();
            } finally {
                rendezvous.abandon();
            }
        }

        private void sampleRounds() {
            int size = 0;
            do {
                int used = size;
                size = nextSize;
                int stride = nextStride;
                long start = System.nanoTime();
                countResults(used);
                if (stopping && used > 0) return;
                renew(size);
                if (!race(size, stride)) return;
                if (actor == 0) planNextRound(System.nanoTime() - start);
            } while (meet());
        }

        private boolean meet() {
            activity = null;
            return rendezvous.meet(++meetings);
        }

        private boolean race(int size, int stride) {
            String name = nameOf(actor);
            for (int from = 0; from < size; from += stride) {
                if (!meet()) return false;
                activity = name;
                Blackhole.consumeCPU(random.nextInt(MAX_DELAY));
                act(actor, from, Math.min(from + stride, size));
            }
            return true;
        }

        private void countResults(int size) {
            for (int from = actor * CHUNK; from < size; from += actors * CHUNK) {
                int to = Math.min(from + CHUNK, size);
                activity = nameOf(actors);
                arbitrate(from, to);
                activity = "the result's toString, equals or hashCode";
                for (int i = from; i < to; i++) {
                    Object result = results[i];
                    if (tally.count(result) || !clear(result)) results[i] = null;
                }
            }
        }

        private void renew(int size) {
            activity = "the constructor of the state or result";
            for (int from = actor * CHUNK; from < size; from += actors * CHUNK) {
                for (int i = from, to = Math.min(from + CHUNK, size); i < to; i++) {
                    states[i] = newState();
                    if (results[i] == null) results[i] = newResult();
                }
            }
        }
    }

    private void planNextRound(long lastRoundNanos) {
        if (lastRoundNanos < SHORT_ROUND_NANOS) nextSize = Math.min(nextSize * 2, CAPACITY);
        if (lastRoundNanos > LONG_ROUND_NANOS) nextSize = Math.max(nextSize / 2, 1);
        nextStride = STRIDES[++rounds % STRIDES.length];
    }
}
