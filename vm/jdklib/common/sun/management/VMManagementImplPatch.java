package sun.management;

import freezevm.internal.Original;

/** The rest is in vm/natives/jdk/management.cpp. */
final class VMManagementImplPatch {
    @Original private static boolean currentThreadCpuTimeSupport;
    @Original private static boolean otherThreadCpuTimeSupport;

    private static String getVersion0() { return "4.0"; }

    private static void initOptionalSupportFields() {
        currentThreadCpuTimeSupport = otherThreadCpuTimeSupport = true;
    }

    public boolean isThreadCpuTimeEnabled() { return true; }
    public int getLiveThreadCount() { return ThreadImplPatch.liveThreads().length; }

    public int getDaemonThreadCount() {
        int count = 0;
        for (Thread thread : ThreadImplPatch.liveThreads()) count += thread.isDaemon() ? 1 : 0;
        return count;
    }
}
