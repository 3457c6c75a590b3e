// varies: later releases show and number threads differently
// A thread's states, interrupts, handlers and locals, and the hooks that run at the end.

import static support.Report.*;

public class ThreadLife {
    static final Object LOCK = new Object();

    static void await(Thread thread, Thread.State state) {
        while (thread.getState() != state) Thread.yield();
        show("reached", state, thread.isAlive());
    }

    static void states() throws InterruptedException {
        Thread thread = new Thread(() -> {
            synchronized (LOCK) { attempt("wait", LOCK::wait); }
            attempt("sleep", () -> Thread.sleep(Long.MAX_VALUE));
            show("flag", Thread.currentThread().isInterrupted());
        });
        show("new", withoutId(thread), thread.getState(), thread.isAlive(), thread.isDaemon());
        thread.join();
        synchronized (LOCK) {
            thread.start();
            await(thread, Thread.State.BLOCKED);
        }
        await(thread, Thread.State.WAITING);
        thread.join(1);
        attempt("daemon too late", () -> thread.setDaemon(true));
        thread.interrupt();
        while (thread.getState() != Thread.State.TIMED_WAITING) Thread.yield();
        thread.interrupt();
        thread.join();
        show("ended", withoutId(thread), thread.getState());
        attempt("restart", thread::start);
    }

    static void handlers() throws InterruptedException {
        Thread.setDefaultUncaughtExceptionHandler(
            (t, e) -> show("default handler", t.getName(), e));
        for (boolean own : new boolean[] {false, true}) {
            Thread thread = new Thread(
                null, () -> { throw new IllegalStateException("lost"); }, "worker", 1 << 20);
            if (own)
                thread.setUncaughtExceptionHandler((t, e) -> show("own handler", t.isAlive(), e));
            thread.start();
            thread.join();
        }
    }

    static void locals() throws InterruptedException {
        ThreadLocal<int[]> counter = ThreadLocal.withInitial(() -> new int[1]);
        InheritableThreadLocal<String> inherited = new InheritableThreadLocal<>();
        counter.get()[0] = 100;
        inherited.set("parent's");
        int[] seen = new int[8];
        for (int generation = 0; generation < 6; generation++) {
            inParallel(seen.length, id -> {
                for (int i = 0; i <= id; i++) counter.get()[0]++;
                return seen[id] += counter.get()[0] * inherited.get().length();
            });
        }
        show("locals", seen, counter.get());
        counter.remove();
        show("removed", counter.get(), new ThreadLocal<String>().get());
    }

    /** The id counts the threads that the virtual machine has started for itself. */
    static String withoutId(Thread thread) { return thread.toString().replaceFirst("#\\d+,", ""); }

    public static void main(String[] args) throws InterruptedException {
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(
            new Thread(() -> show("hook", main.isAlive()), "hook"));
        show("main", main, main.getId(), Thread.holdsLock(LOCK));
        main.interrupt();
        show("interrupted", main.isInterrupted(), Thread.interrupted(), Thread.interrupted());
        attempt("negative sleep", () -> Thread.sleep(-1));
        attempt("bad nanos", () -> Thread.sleep(0, 1_000_000));
        attempt("priority", () -> main.setPriority(11));
        states();
        handlers();
        locals();
    }
}
