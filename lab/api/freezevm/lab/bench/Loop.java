package freezevm.lab.bench;

/**
 * One thread's objects, and the code that calls the benchmark on them. The subclass is written for
 * each benchmark by lab/bench/loop_class.cpp. A level is an ordinal of JMH's Level.
 */
public abstract class Loop {
    public Object[] objects;
    public int member;
    /** Volatile, so that no load leaves the loop, and so that another thread can end it. */
    public volatile long limit;
    /** How many the last run made. */
    public long calls;

    public abstract Loop another();

    public abstract void describe(Plan plan);

    /** Makes a state, and gives its parameters their values. */
    public abstract void make(int object);

    public abstract void setUp(int object, int level);

    public abstract void tearDown(int object, int level);

    /** Calls the member once, and again until {@code limit} is reached. Gives the nanoseconds. */
    public abstract long run();
}
