// Starting, joining and spinning, and the end of a program that leaves threads behind.

import static support.Report.*;

public class Threads {
    static volatile boolean ready;
    static int payload;
    static final ThreadLocal<int[]> OWN = ThreadLocal.withInitial(() -> new int[1]);

    public static void main(String[] args) throws Exception {
        Thread spinner = new Thread(() -> {
            while (!ready) Thread.onSpinWait();
            show("published", payload);
        });
        spinner.start();
        attempt("second start", spinner::start);
        Thread.sleep(5);
        payload = 42;
        ready = true;
        spinner.join();
        show("ended", spinner.isAlive(), spinner.getName(), spinner.getState());

        int[] totals = new int[20];
        inParallel(totals.length, id -> {
            for (int i = 0; i < id; i++) OWN.get()[0] += i;
            return totals[id] = OWN.get()[0];
        });
        show("thread locals", totals, OWN.get());

        Thread failing = new Thread(() -> { throw new IllegalStateException("lost"); }, "failing");
        failing.setUncaughtExceptionHandler((thread, e) -> show("handler", thread.getName(), e));
        failing.start();
        failing.join();

        Thread daemon = new Thread(() -> attempt("never", () -> Thread.sleep(1000000)));
        daemon.setDaemon(true);
        daemon.start();
        Thread main = Thread.currentThread();
        new Thread(() -> attempt("outlives main", main::join)).start();
    }
}
