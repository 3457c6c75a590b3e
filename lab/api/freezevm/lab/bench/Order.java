package freezevm.lab.bench;

/** One step of a trial. lab/bench/order.h has the meanings, and the same kinds in this order. */
record Order(Kind kind, long nanos, long amount) {
    enum Kind {
        SET_UP_TRIAL,
        SET_UP_ITERATION,
        SHORT_RUNS,
        TIMED_RUN,
        SINGLE_SHOT,
        TEAR_DOWN_ITERATION,
        TEAR_DOWN_TRIAL
    }

    boolean lastsForATime() { return kind == Kind.SHORT_RUNS || kind == Kind.TIMED_RUN; }

    boolean callsTheBenchmark() { return lastsForATime() || kind == Kind.SINGLE_SHOT; }
}
