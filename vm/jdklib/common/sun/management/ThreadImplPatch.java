package sun.management;

/** An id of 0 stands for the current thread, and a time of -1 for one that is not alive. */
final class ThreadImplPatch {
    private static Thread[] getThreads() { return liveThreads(); }

    static Thread[] liveThreads() {
        return Thread.getAllStackTraces().keySet().toArray(new Thread[0]);
    }

    private static long getThreadTotalCpuTime0(long id) { return timeOf(id, false); }
    private static long getThreadUserCpuTime0(long id) { return timeOf(id, true); }

    private static void getThreadTotalCpuTime1(long[] ids, long[] times) {
        for (int i = 0; i < ids.length; i++) times[i] = timeOf(ids[i], false);
    }

    private static void getThreadUserCpuTime1(long[] ids, long[] times) {
        for (int i = 0; i < ids.length; i++) times[i] = timeOf(ids[i], true);
    }

    /** The system measures them anyway. */
    private static void setThreadCpuTimeEnabled0(boolean enable) {}

    private static long timeOf(long id, boolean userOnly) {
        if (id == 0) return cpuNanos(Thread.currentThread(), userOnly);
        for (Thread thread : getThreads()) {
            if (thread.getId() == id) return Math.max(cpuNanos(thread, userOnly), 0);
        }
        return -1;
    }

    private static native long cpuNanos(Thread thread, boolean userOnly);
}
