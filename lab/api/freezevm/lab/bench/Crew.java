package freezevm.lab.bench;

import freezevm.lab.Rendezvous;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Workers on threads of their own, which start and stop each turn together. As in JMH, one that has
 * finished goes on calling, untimed, until all have: a partner may be waiting for it.
 */
final class Crew {
    private static final long PATIENCE_NANOS = 10_000_000;
    private static final long POLL_MILLIS = 2;

    private final States.Shared shared;
    private final Loop prototype;
    private final Meter meter;
    private final Hand[] hands;
    private final Rendezvous startLine;
    private final AtomicInteger stillTimed = new AtomicInteger();
    private volatile long startNanos;

    // Guarded by this.
    private Order order;
    private int arrivals;
    private Throwable failure;

    private final class Hand extends Thread {
        final int index;
        Worker worker;
        boolean isBusy; // Guarded by the crew.
        volatile boolean wasReleased;
        private int turns;

        Hand(int index) {
            super("benchmark-worker-" + (index + 1));
            this.index = index;
            setDaemon(true);
        }

        @Override
        public void run() {
            try {
                while (true) carryOut(nextOrder(this));
            } catch (Throwable thrown) {
                fail(thrown);
            }
        }

        private void carryOut(Order order) throws InterruptedException {
            if (order.kind() == Order.Kind.SET_UP_TRIAL) {
                worker = new Worker(shared, prototype, meter, index);
            } else if (order.callsTheBenchmark()) {
                takeTurn(order);
            } else {
                worker.obey(order, 0);
            }
            report(this);
        }

        private void takeTurn(Order order) {
            worker.resume();
            arrive();
            startLine.meet(++turns);
            // Not the clock but the crew ends the turn, for all at once.
            Order endless = new Order(order.kind(), Long.MAX_VALUE,
                order.kind() == Order.Kind.SHORT_RUNS ? order.amount() : 0);
            worker.obey(endless, System.nanoTime() - startNanos);
            stillTimed.decrementAndGet();
            try {
                while (order.lastsForATime() && stillTimed.get() > 0) worker.callOnce();
            } catch (Throwable thrown) {
                if (!wasReleased) throw thrown;
            }
        }
    }

    Crew(States.Shared shared, Loop prototype, Meter meter) {
        this.shared = shared;
        this.prototype = prototype;
        this.meter = meter;
        hands = new Hand[shared.plan.threads];
        startLine = new Rendezvous(hands.length);
        for (int i = 0; i < hands.length; i++) hands[i] = new Hand(i);
        for (Hand hand : hands) hand.start();
    }

    /** Returns when all have obeyed, and throws what the first to fail threw. */
    synchronized Worker[] obey(Order next) throws Throwable {
        order = next;
        arrivals = 0;
        stillTimed.set(next.callsTheBenchmark() ? hands.length : Integer.MAX_VALUE);
        shared.control.startMeasurement = next.callsTheBenchmark();
        shared.control.stopMeasurement = false;
        for (Hand hand : hands) hand.isBusy = true;
        notifyAll();
        if (next.lastsForATime()) timeTurn(next.nanos());
        awaitReports();
        if (failure != null) throw failure;
        Worker[] workers = new Worker[hands.length];
        for (Hand hand : hands) workers[hand.index] = hand.worker;
        return workers;
    }

    private void timeTurn(long nanos) throws InterruptedException {
        while (arrivals < hands.length && failure == null) wait();
        while (isBusy() && System.nanoTime() - startNanos < nanos) {
            wait(1 + Math.max(nanos - (System.nanoTime() - startNanos), 0) / 1_000_000);
        }
        for (Hand hand : hands) hand.worker.stop();
        shared.control.stopMeasurement = true;
    }

    /** An untimed call that waits for a partner who has left is interrupted. */
    private void awaitReports() throws InterruptedException {
        for (long untimedSince = System.nanoTime(); isBusy(); wait(POLL_MILLIS)) {
            if (stillTimed.get() > 0) {
                untimedSince = System.nanoTime();
                continue;
            }
            for (Hand hand : hands) {
                long patience = PATIENCE_NANOS + 4 * hand.worker.nanosPerCall();
                if (hand.isBusy && hand.getState() == Thread.State.WAITING
                    && System.nanoTime() - untimedSince > patience) {
                    hand.wasReleased = true;
                    hand.interrupt();
                }
            }
        }
    }

    private boolean isBusy() {
        for (Hand hand : hands) {
            if (hand.isBusy) return failure == null;
        }
        return false;
    }

    private synchronized Order nextOrder(Hand hand) throws InterruptedException {
        while (!hand.isBusy) wait();
        return order;
    }

    private synchronized void arrive() {
        if (++arrivals < hands.length) return;
        startNanos = System.nanoTime();
        notifyAll();
    }

    private synchronized void report(Hand hand) {
        Thread.interrupted();
        hand.wasReleased = false;
        hand.isBusy = false;
        notifyAll();
    }

    private synchronized void fail(Throwable thrown) {
        if (failure == null) failure = thrown;
        notifyAll();
    }
}
