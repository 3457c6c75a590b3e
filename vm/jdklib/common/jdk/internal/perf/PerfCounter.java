package jdk.internal.perf;

/** Takes the place of the JDK's counters, which only a monitoring tool could read. */
public final class PerfCounter {
    private static final PerfCounter IDLE = new PerfCounter();

    private PerfCounter() {}

    public static PerfCounter newPerfCounter(String name) { return IDLE; }
    public static PerfCounter newConstantPerfCounter(String name) { return IDLE; }
    public static PerfCounter getFindClasses() { return IDLE; }
    public static PerfCounter getFindClassTime() { return IDLE; }
    public static PerfCounter getReadClassBytesTime() { return IDLE; }
    public static PerfCounter getParentDelegationTime() { return IDLE; }
    public static PerfCounter getZipFileCount() { return IDLE; }
    public static PerfCounter getZipFileOpenTime() { return IDLE; }

    public long get() { return 0; }
    public void set(long value) {}
    public void add(long value) {}
    public void increment() {}
    public void addTime(long nanos) {}
    public void addElapsedTimeFrom(long start) {}
}
