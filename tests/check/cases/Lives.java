// Threads, waits and time in plain programs.
//
//   freezevm check Lives.java --time-limit=100 --library=small
//     ActiveCount: ok 2
//     DaemonStartsThread: ok "" | late
//     InterruptThenNotify: ok interrupted | notified
//     TimeoutThenInterrupt: ok interrupted | returned
//     PollsUntilInterrupted: ok interrupted
//     JoinTakesNotify: incomplete done (blocks at)
//     ModelledExceptionText: ok sleep interrupted
//     ParkWhileInterrupted: ok through
//     SleepsAddUp: ok in time | late
//     OneRandomSeed: unsupported (random number)
//     EndNotifies: ok woken
//     InterruptedFirst: ok thrown
//     EarlyPermit: incomplete through (blocks at)
//     StartedTwice: ok done
//     PrintsUncaught: ok "uncaught boom"
//     SleepsTillInterrupted: ok interrupted
//     NeverWoken: incomplete (blocks at)
//     ShowsEndedThread: ok Thread[w,5,]
//     TwoPollers: incomplete (spins at)
//     PollerLetsIn: ok done
//     ClockGoesOn: ok true
//     ClockGoesOn notes: The clock was taken to move
//   freezevm check Lives.java --time-limit=100 --library=jdk --engine=jit --test Active|Exception|Park|Random|EndNotifies
//     ActiveCount: ok 2
//     ModelledExceptionText: ok sleep interrupted
//     ParkWhileInterrupted: ok through
//     OneRandomSeed: unsupported (random number)
//     EndNotifies: ok woken
//   freezevm check Lives.java --time-limit=100 --model=jmm --interleave-first --test StartedBeforeFreeze
//     StartedBeforeFreeze: ok 0 | 42
//   freezevm check Lives.java --time-limit=100 --model=jmm --library=small --test InterruptedAsItStarts
//     InterruptedAsItStarts: ok woken
import java.util.concurrent.locks.LockSupport;

public class Lives {}

// The count follows the threads of the search.
class ActiveCount {
    static volatile boolean stop;
    public static void main(String[] a) { new Thread(() -> { while (!stop) {} }).start(); System.out.println(Thread.activeCount()); stop = true; }
}

// The program can end before the daemon starts anything.
class DaemonStartsThread {
    public static void main(String[] a) {
        Thread d = new Thread(() -> { try { Thread.sleep(300); } catch (InterruptedException e) {}
            Thread u = new Thread(() -> System.out.println("late")); u.setDaemon(false); u.start(); });
        d.setDaemon(true); d.start();
    }
}

// The interrupt always follows the notification, but the wait may have timed out before both.
class TimeoutThenInterrupt {
    static final Object m = new Object(); static boolean waiting;
    public static void main(String[] a) {
        Thread t = new Thread(() -> {
            synchronized (m) {
                waiting = true;
                try { m.wait(1); System.out.println("returned"); } catch (InterruptedException e) { System.out.println("interrupted"); }
            }
        });
        t.start();
        synchronized (m) { if (waiting) { m.notifyAll(); t.interrupt(); } }
    }
}

class PollsUntilInterrupted {
    static final Object m = new Object();
    public static void main(String[] a) {
        new Thread(Thread.currentThread()::interrupt).start();
        synchronized (m) { try { for (;;) m.wait(1); } catch (InterruptedException e) { System.out.println("interrupted"); } }
    }
}

// A permit may be lost before start(), but not an interrupt.
class InterruptedAsItStarts {
    public static void main(String[] a) {
        Thread t = new Thread(() -> { java.util.concurrent.locks.LockSupport.park(); System.out.println("woken"); });
        new Thread(t::start).start();
        t.interrupt();
    }
}

// An interrupt may take a thread out of the wait set before the notification comes (JLS 17.2.4).
class InterruptThenNotify {
    static final Object m = new Object(); static boolean waiting;
    public static void main(String[] a) throws Exception {
        Thread t = new Thread(() -> { synchronized (m) { waiting = true; m.notifyAll();
            try { m.wait(); System.out.println("notified"); } catch (InterruptedException e) { System.out.println("interrupted"); } } });
        synchronized (m) { t.start(); while (!waiting) m.wait(); t.interrupt(); Thread.sleep(50); m.notify(); }
    }
}

// join() waits on the Thread's monitor, and can take a notify() that was meant for another.
class JoinTakesNotify extends Thread {
    boolean go;
    public synchronized void run() { try { while (!go) wait(); } catch (InterruptedException e) {} }
    synchronized void release() { go = true; notify(); }
    public static void main(String[] a) throws Exception {
        JoinTakesNotify w = new JoinTakesNotify();
        new Thread(() -> { try { Thread.sleep(200); } catch (InterruptedException e) {} w.release(); }).start();
        w.start(); w.join();
        System.out.println("done");
    }
}

// A modelled method throws what the real one does.
class ModelledExceptionText {
    public static void main(String[] a) { Thread.currentThread().interrupt(); try { Thread.sleep(1); } catch (InterruptedException e) { System.out.println(e.getMessage()); } }
}

// park() returns for as long as the flag is set.
class ParkWhileInterrupted {
    public static void main(String[] a) { Thread.currentThread().interrupt(); LockSupport.park(); LockSupport.park(); System.out.println("through"); }
}

// Sleeps in several threads can outlast a long wait.
class SleepsAddUp {
    static void nap() throws InterruptedException { Thread t = new Thread(() -> { try { Thread.sleep(400); } catch (InterruptedException e) {} }); t.start(); t.join(); }
    public static void main(String[] a) throws Exception {
        Thread all = new Thread(() -> { try { nap(); nap(); nap(); } catch (InterruptedException e) {} });
        all.start(); all.join(1000);
        System.out.println(all.isAlive() ? "late" : "in time");
    }
}

// One seed does not stand for all.
class OneRandomSeed {
    public static void main(String[] a) { assert Math.random() < 0.5; }
}

// Starting a thread publishes its Thread, here before the freeze. The lock can be taken in billions of
// orders, and main has more turns than --loop-bound.
class StartedBeforeFreeze extends Thread {
    final int x; static int n;
    static synchronized int inc() { return n++; }
    StartedBeforeFreeze() { x = 42; start(); }
    public void run() { int seen = inc() == 3 ? x : 42; for (int i = 0; i < 12; i++) inc(); System.out.println(seen); }
    public static void main(String[] a) { new StartedBeforeFreeze(); for (int i = 0; i < 24; i++) inc(); }
}

// A thread's end notifies those that wait on its Thread.
class EndNotifies {
    public static void main(String[] a) throws Exception {
        Thread t = new Thread(() -> {});
        synchronized (t) { t.start(); t.wait(); }
        System.out.println("woken");
    }
}

// A thread that is interrupted already never joins the wait set (JLS 17.2.1).
class InterruptedFirst {
    static final Object m = new Object();
    public static void main(String[] a) {
        new Thread(() -> { synchronized (m) { m.notify(); } }).start();
        Thread.currentThread().interrupt();
        synchronized (m) {
            try { m.wait(1); } catch (InterruptedException e) { System.out.println("thrown"); }
        }
    }
}

// A permit that is given before the start may be lost.
class EarlyPermit {
    public static void main(String[] a) {
        Thread t = new Thread(() -> { LockSupport.park(); System.out.println("through"); });
        LockSupport.unpark(t);
        t.start();
    }
}

class Poller {
    static boolean done;
    static synchronized void poll() {
        try { while (!done) Poller.class.wait(1); } catch (InterruptedException e) {}
    }
}

// Both poll for ever, although neither keeps the monitor.
class TwoPollers {
    public static void main(String[] a) { new Thread(Poller::poll).start(); Poller.poll(); }
}

// A timed wait lets go of the monitor, so the poller keeps nobody out.
class PollerLetsIn {
    public static void main(String[] a) {
        new Thread(Poller::poll).start();
        synchronized (Poller.class) { Poller.done = true; }
        System.out.println("done");
    }
}

// The clock does not run backwards from one thread to another.
class ClockGoesOn {
    static long seen;
    public static void main(String[] a) throws Exception {
        Thread t = new Thread(() -> { LockSupport.parkNanos(5_000_000); seen = System.nanoTime(); });
        t.start();
        t.join();
        System.out.println(System.nanoTime() >= seen);
    }
}

// Only a thread that has yet to start can lose its permit.
class StartedTwice {
    public static void main(String[] a) throws Exception {
        Thread t = new Thread(java.util.concurrent.locks.LockSupport::park);
        t.start();
        java.util.concurrent.locks.LockSupport.unpark(t);
        try { t.start(); } catch (IllegalThreadStateException e) {}
        t.join();
        System.out.println("done");
    }
}

class PrintsUncaught {
    public static void main(String[] args) { System.out.println("uncaught boom"); }
}

class SleepsTillInterrupted {
    static Thread sleeper() {
        Thread thread = new Thread(() -> {
            try {
                Thread.sleep(Long.MAX_VALUE);
                System.out.println("woke");
            } catch (InterruptedException e) {
                System.out.println("interrupted");
            }
        });
        thread.start();
        return thread;
    }

    public static void main(String[] args) { sleeper().interrupt(); }
}

class NeverWoken {
    public static void main(String[] args) { SleepsTillInterrupted.sleeper(); }
}

class ShowsEndedThread {
    public static void main(String[] args) throws Exception {
        Thread thread = new Thread(() -> {}, "w");
        thread.start();
        thread.join();
        System.out.println(thread);
    }
}
