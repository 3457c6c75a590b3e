package java.lang;

/** The one group, to which every thread belongs. It is the last handler of uncaught exceptions. */
public class ThreadGroup implements Thread.UncaughtExceptionHandler {
    static final ThreadGroup MAIN = new ThreadGroup();

    private ThreadGroup() {}

    public final String getName() { return "main"; }
    public int activeCount() { return Thread.activeCount(); }
    public String toString() { return "java.lang.ThreadGroup[name=main,maxpri=10]"; }

    public void uncaughtException(Thread thread, Throwable uncaught) {
        Thread.UncaughtExceptionHandler handler = Thread.getDefaultUncaughtExceptionHandler();
        if (handler != null) {
            handler.uncaughtException(thread, uncaught);
        } else if (!(uncaught instanceof ThreadDeath)) {
            synchronized (System.err) {
                System.err.print("Exception in thread \"" + thread.getName() + "\" ");
                uncaught.printStackTrace(System.err);
            }
        }
    }
}
