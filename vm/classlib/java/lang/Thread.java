package java.lang;

/** A thread of execution. vm/object.h lists the members that the VM uses. */
public class Thread implements Runnable {
    public static final int MIN_PRIORITY = 1;
    public static final int NORM_PRIORITY = 5;
    public static final int MAX_PRIORITY = 10;

    public enum State { NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED }

    @FunctionalInterface
    public interface UncaughtExceptionHandler {
        void uncaughtException(Thread thread, Throwable uncaught);
    }

    static final long FOREVER = -1;

    private static final long NANOS_PER_MILLI = 1_000_000;

    // Ordinals of State, which most programs never load.
    private static final int NEW = 0;
    private static final int RUNNABLE = 1;
    private static final int TERMINATED = 5;

    private static final Object COUNTERS = new Object(); // Guards the next three.
    private static long lastId;
    private static int unnamed;
    private static int active;

    private static volatile UncaughtExceptionHandler defaultHandler;

    private volatile int parkWord;
    private volatile boolean interrupted;
    private volatile int status;

    private final long id = nextId();
    private volatile String name;
    private volatile UncaughtExceptionHandler handler;
    private Runnable task;
    private boolean daemon;
    private long stackSize; // 0 leaves it to -Xss.
    private int priority = NORM_PRIORITY; // Recorded, but unknown to the scheduler.

    InheritableThreadLocal.Link inheritable; // The locals that children of this thread inherit.

    public Thread() { this(nextName()); }
    public Thread(Runnable task) { this(task, nextName()); }
    public Thread(String name) { this((Runnable) null, name); }
    public Thread(ThreadGroup group, Runnable task) { this(task); }
    public Thread(ThreadGroup group, String name) { this(name); }
    public Thread(ThreadGroup group, Runnable task, String name) { this(task, name); }

    public Thread(ThreadGroup group, Runnable task, String name, long stackSize) {
        this(task, name);
        this.stackSize = stackSize;
    }

    public Thread(Runnable task, String name) {
        setName(name);
        Thread parent = currentThread();
        this.task = task;
        daemon = parent.daemon;
        priority = parent.priority;
        if (parent.inheritable != null) InheritableThreadLocal.inherit(parent, this);
    }

    /** Describes a thread that the VM started. */
    private Thread(String name, boolean daemon) {
        this.name = name;
        this.daemon = daemon;
        status = RUNNABLE;
        countActive(1);
    }

    private static long nextId() {
        synchronized (COUNTERS) { return ++lastId; }
    }

    private static String nextName() {
        synchronized (COUNTERS) { return "Thread-" + unnamed++; }
    }

    private static int countActive(int change) {
        synchronized (COUNTERS) { return active += change; }
    }

    // The current thread.

    public static native Thread currentThread();
    public static native void yield();
    public static native boolean holdsLock(Object object);
    public static void onSpinWait() {}
    public static int activeCount() { return countActive(0); }
    public static void dumpStack() { new Exception("Stack trace").printStackTrace(); }
    public static void sleep(long millis) throws InterruptedException { sleep(millis, 0); }
    public static void sleep(long millis, int nanos) throws InterruptedException {
        sleepFor(timeoutNanos(millis, nanos));
    }

    private static native void sleepFor(long nanos) throws InterruptedException;

    /** Longer times are cut to some 146 years, so that a deadline cannot overflow. */
    static long timeoutNanos(long millis, int nanos) {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        if (nanos < 0 || nanos >= NANOS_PER_MILLI)
            throw new IllegalArgumentException("nanosecond timeout value out of range");
        return Math.min(millis, Long.MAX_VALUE / 2 / NANOS_PER_MILLI) * NANOS_PER_MILLI + nanos;
    }

    // Life.

    public void run() {
        if (task != null) task.run();
    }

    public synchronized void start() {
        if (status != NEW) throw new IllegalThreadStateException();
        status = RUNNABLE;
        countActive(1);
        try {
            launch(daemon, stackSize);
        } catch (OutOfMemoryError refused) {
            status = NEW;
            countActive(-1);
            throw refused;
        }
    }

    private native void launch(boolean daemon, long stackSize);

    /** The VM calls this on the thread itself, as its last act. */
    private void exit(Throwable uncaught) {
        try {
            if (uncaught != null) getUncaughtExceptionHandler().uncaughtException(this, uncaught);
        } catch (Throwable second) {
            System.err.println("\nException: " + second.getClass().getName()
                + " thrown from the UncaughtExceptionHandler in thread \"" + name + "\"");
        } finally {
            task = null;
            countActive(-1);
            synchronized (this) {
                status = TERMINATED;
                notifyAll();
            }
        }
    }

    public final void join() throws InterruptedException { join(0, 0); }
    public final void join(long millis) throws InterruptedException { join(millis, 0); }

    public final synchronized void join(long millis, int nanos) throws InterruptedException {
        long timeout = timeoutNanos(millis, nanos);
        while (timeout == 0 && isAlive()) wait();
        long deadline = System.nanoTime() + timeout;
        for (long left = timeout; left > 0 && isAlive(); left = deadline - System.nanoTime()) {
            wait(left / NANOS_PER_MILLI, (int) (left % NANOS_PER_MILLI));
        }
    }

    public State getState() { return State.values()[status]; }

    public final boolean isAlive() {
        int now = status;
        return now != NEW && now != TERMINATED;
    }

    final boolean hasEnded() { return status == TERMINATED; }

    // Interrupts.

    public native void interrupt();
    public boolean isInterrupted() { return interrupted; }

    public static boolean interrupted() {
        Thread current = currentThread();
        if (!current.interrupted) return false;
        current.interrupted = false;
        return true;
    }

    // Attributes.

    public long getId() { return id; }
    public final String getName() { return name; }
    public final boolean isDaemon() { return daemon; }
    public final int getPriority() { return priority; }
    public final ThreadGroup getThreadGroup() { return hasEnded() ? null : ThreadGroup.MAIN; }
    public String toString() {
        return "Thread[" + name + "," + priority + "," + (getThreadGroup() == null ? "" : "main")
            + "]";
    }

    /** Only a thread itself can walk its stack. */
    public StackTraceElement[] getStackTrace() {
        return this == currentThread() ? new Exception().getStackTrace() : new StackTraceElement[0];
    }

    public final void setName(String name) {
        if (name == null) throw new NullPointerException("name cannot be null");
        this.name = name;
    }

    public final void setDaemon(boolean daemon) {
        if (isAlive()) throw new IllegalThreadStateException();
        this.daemon = daemon;
    }

    public final void setPriority(int priority) {
        if (priority < MIN_PRIORITY || priority > MAX_PRIORITY)
            throw new IllegalArgumentException();
        this.priority = priority;
    }

    public static UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
        return defaultHandler;
    }
    public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
        defaultHandler = handler;
    }
    public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
        this.handler = handler;
    }

    public UncaughtExceptionHandler getUncaughtExceptionHandler() {
        UncaughtExceptionHandler own = handler;
        return own != null ? own : getThreadGroup();
    }
}
