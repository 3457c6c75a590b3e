package freezevm.lab.bench;

import java.util.Arrays;

/** Carries out the orders of one trial. It is the same on freezevm and on HotSpot. */
final class Driver {
    private final Loop prototype;
    private final Meter meter;
    private final States.Shared shared;
    // One thread works alone where it can: a second would have to be woken for each collection.
    private final Crew crew;
    private Worker alone;

    Driver(Loop prototype, Meter meter) {
        this.prototype = prototype;
        this.meter = meter;
        Plan plan = new Plan();
        prototype.describe(plan);
        shared = new States.Shared(plan);
        crew = plan.threads > 1 || plan.has("Control") ? new Crew(shared, prototype, meter) : null;
    }

    /** On freezevm. */
    Driver(Loop prototype, int counters) { this(prototype, new Meter(counters)); }

    /** Gives the workers' tallies, one after another, if the order was to call the benchmark. */
    long[] obey(long kind, long nanos, long amount) throws Throwable {
        Order order = new Order(Order.Kind.values()[(int) kind], nanos, amount);
        Worker[] workers = crew == null ? obeyAlone(order) : crew.obey(order);
        long[] reply = {};
        if (!order.callsTheBenchmark()) return reply;
        for (Worker worker : workers) {
            long[] tally = worker.tally();
            reply = Arrays.copyOf(reply, reply.length + tally.length);
            System.arraycopy(tally, 0, reply, reply.length - tally.length, tally.length);
        }
        return reply;
    }

    private Worker[] obeyAlone(Order order) {
        if (order.kind() == Order.Kind.SET_UP_TRIAL) {
            alone = new Worker(shared, prototype, meter, 0);
        } else {
            alone.obey(order, 0);
        }
        return new Worker[] {alone};
    }
}
