package java.util.concurrent;

import java.util.Objects;

/**
 * Runs one task of the common pool, in the place of a worker. Only the checker uses it: see
 * forkTask in lab/check/program/intrinsics.cpp.
 */
final class TaskThread extends Thread {
    private ForkJoinTask<?> task;

    private TaskThread() {
        super(null, null, "task", 0, false);
        setDaemon(true);
    }

    /** Runs outside the search, where the locks of Thread's constructor order nothing. */
    private static TaskThread make() { return new TaskThread(); }

    static <V> ForkJoinTask<V> fork(ForkJoinTask<V> task) {
        TaskThread thread = make();
        thread.task = Objects.requireNonNull(task);
        thread.start();
        return task;
    }

    @Override
    public void run() {
        execute(Objects.requireNonNull(task)); // A model may let the read miss the store.
    }

    @Override
    public UncaughtExceptionHandler getUncaughtExceptionHandler() {
        if (getDefaultUncaughtExceptionHandler() != null) showToHandler();
        return super.getUncaughtExceptionHandler();
    }

    private static native void execute(ForkJoinTask<?> task);

    private static native void showToHandler();
}
