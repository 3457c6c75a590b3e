// Plain programs: an outcome is what one prints.
//
//   freezevm check Programs.java --time-limit=400 --library=small
//     Publishes: ok "" | 1 2
//     Joins: ok 42
//     Subclass: ok 7
//     Interleaves: ok a\nb | b\na
//     PrintsBetween: ok 1\n0 0 | 0 0\n1 | 0 1\n1 | 1\n0 1 | 1 1\n1 | 1\n1 1 | 1 0\n1 | 1\n1 0
//     Asserts: forbidden "" | uncaught java.lang.AssertionError
//     Sleeps: ok 0 | 1
//     Exits: ok "" | late
//     Daemon: ok "" | late
//     Deadlocks: incomplete ... done (blocks at)
//     Interrupts: ok stopped
//     StartsTwice: forbidden uncaught java.lang.IllegalThreadStateException
//     Handles: ok handled
//     Pool: ok 42
//     PoolOfTwo: ok 0 | 42
//     PoolStartsTogether: ok 0 | 42
//     PoolTerminates: ok 2
//     PoolLeftOpen: incomplete ... (blocks at)
//     PoolTimesOut: ok 42 | late
//     PoolInterrupted: ok interrupted
//     PoolStopped: ok stopped
//     Patient: ok 1
//     Patient notes: No wait of a second
//     GivesUp: ok 0
//     Outslept: ok 0 | 1
//     Timed notes: The clock was taken to move
//   freezevm check Programs.java --time-limit=400 --library=small --model=jmm --test Publishes|Joins|Subclass|Locked|Early|Inner|Chain
//     Publishes: ok "" | 1 0 | 1 2
//     Joins: ok 42
//     Subclass: ok 7
//     ReadLocked: ok "" | 42
//     ReadEarly: ok "" | 0 0 | 0 42 | 42 0 | 42 42
//     ThroughInner: ok "" | 42
//     ThroughChain: ok "" | 42
//   freezevm check Programs.java --time-limit=400 --library=jdk --engine=jit --test ^(Publishes|Handles|Formats|Streams)$
//     Publishes: ok "" | 1 2
//     Handles: ok handled
//     Formats: ok 7 up
//     Streams: ok [2, 4]
import java.util.concurrent.*;

public class Programs {
    static void both(Runnable a, Runnable b) {
        new Thread(a).start();
        new Thread(b).start();
    }
}

class Publishes {
    final int fixed;
    int loose;
    static Publishes shared;
    Publishes() { fixed = 1; loose = 2; }
    static void read() { Publishes p = shared; if (p != null) System.out.println(p.fixed + " " + p.loose); }
    public static void main(String[] args) { Programs.both(() -> shared = new Publishes(), Publishes::read); }
}

class Joins {
    static int in, out;
    public static void main(String[] args) throws InterruptedException {
        in = 21;
        Thread worker = new Thread(() -> out = 2 * in);
        worker.start();
        worker.join();
        assert !worker.isAlive();
        System.out.println(out);
    }
}

// A thread sees the finals of its own object.
class Subclass extends Thread {
    final int name;
    Subclass() { name = 7; }
    @Override public void run() { System.out.println(name); }
    public static void main(String[] args) { new Subclass().start(); }
}

class Interleaves {
    public static void main(String[] args) { Programs.both(() -> System.out.println("a"), () -> System.out.println("b")); }
}

// The stream's monitor orders only what follows a later print.
class PrintsBetween {
    static int x, y;
    public static void main(String[] args) {
        Programs.both(() -> { x = 1; y = 1; System.out.println(1); }, () -> { int b = y, a = x; System.out.println(b + " " + a); });
    }
}

class Asserts {
    static int x;
    public static void main(String[] args) { Programs.both(() -> x = 1, () -> { assert x == 1; }); }
}

class Sleeps {
    static int x;
    public static void main(String[] args) throws InterruptedException {
        new Thread(() -> x = 1).start();
        Thread.sleep(1000);
        System.out.println(x);
    }
}

class Exits {
    static volatile boolean never;
    public static void main(String[] args) {
        new Thread(() -> { System.out.println("late"); while (!never) Thread.onSpinWait(); }).start();
        System.exit(0);
    }
}

class Daemon {
    public static void main(String[] args) {
        Thread daemon = new Thread(() -> { System.out.println("late"); java.util.concurrent.locks.LockSupport.park(); });
        daemon.setDaemon(true);
        daemon.start();
    }
}

class Deadlocks {
    static void lock(Object a, Object b) { synchronized (a) { synchronized (b) {} } }
    public static void main(String[] args) throws InterruptedException {
        Object a = new Object(), b = new Object();
        Thread other = new Thread(() -> lock(a, b));
        other.start();
        lock(b, a);
        other.join();
        System.out.println("done");
    }
}

class Interrupts {
    public static void main(String[] args) {
        Thread main = Thread.currentThread();
        new Thread(main::interrupt).start();
        try { main.join(); } catch (InterruptedException e) { System.out.println("stopped"); }
    }
}

class StartsTwice {
    public static void main(String[] args) { Thread t = new Thread(); t.start(); t.start(); }
}

class Handles {
    public static void main(String[] args) {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> System.out.println(thrown.getMessage()));
        throw new IllegalStateException("handled");
    }
}

class Pool {
    static int x;
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        x = 41;
        System.out.println(pool.submit(() -> x + 1).get());
        pool.shutdown();
    }
}

class PoolOfTwo {
    static int x;
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.submit(() -> x = 42);
        System.out.println(pool.submit(() -> x).get());
        pool.shutdown();
    }
}

class PoolStartsTogether {
    static int x;
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        CountDownLatch go = new CountDownLatch(1);
        pool.submit(() -> { go.await(); return x = 42; });
        Future<Integer> seen = pool.submit(() -> { go.await(); return x; });
        go.countDown();
        System.out.println(seen.get());
        pool.shutdown();
    }
}

class PoolTerminates {
    static int x, y;
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.execute(() -> x = 1);
        pool.execute(() -> y = 1);
        pool.shutdown();
        if (pool.awaitTermination(1, java.util.concurrent.TimeUnit.MINUTES)) System.out.println(x + y);
    }
}

class PoolLeftOpen {
    public static void main(String[] args) { Executors.newSingleThreadExecutor().execute(() -> {}); }
}

class PoolTimesOut {
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            System.out.println(pool.submit(() -> 42).get(1, java.util.concurrent.TimeUnit.MILLISECONDS));
        } catch (java.util.concurrent.TimeoutException e) {
            System.out.println("late");
        }
        pool.shutdown();
    }
}

class PoolStopped {
    public static void main(String[] args) {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.execute(() -> {
            try {
                new java.util.concurrent.FutureTask<>(() -> 42).get();
            } catch (Exception e) {
                System.out.println("stopped");
            }
        });
        pool.shutdownNow();
    }
}

class PoolInterrupted {
    public static void main(String[] args) throws Exception {
        Thread.currentThread().interrupt();
        try {
            new java.util.concurrent.FutureTask<>(() -> 42).get();
        } catch (InterruptedException e) {
            System.out.println("interrupted");
        }
    }
}

class Patient {
    static int x;
    static void await(Runnable task) throws InterruptedException {
        Thread worker = new Thread(task);
        worker.setDaemon(true);
        worker.start();
        worker.join(2000);
        System.out.println(x);
    }
    public static void main(String[] args) throws InterruptedException { await(() -> x = 1); }
}

class GivesUp {
    public static void main(String[] args) throws InterruptedException { Patient.await(java.util.concurrent.locks.LockSupport::park); }
}

class Outslept {
    public static void main(String[] args) throws InterruptedException {
        Patient.await(() -> { try { Thread.sleep(3000); Patient.x = 1; } catch (InterruptedException e) {} });
    }
}

class Formats {
    public static void main(String[] args) { System.out.printf("%d %s%n", 7, "up"); }
}

// The library's own initialisers write a static that this has read before.
class Streams {
    public static void main(String[] args) { System.out.println(java.util.stream.Stream.of(1, 2).map(i -> 2 * i).toList()); }
}

class Timed {
    public static void main(String[] args) { System.out.println(System.nanoTime() > 0); }
}

// Four objects that escape their constructors. Only a reference that is read before the lock is bad.
class ReadLocked {
    final int x;
    static ReadLocked global;
    ReadLocked() { global = this; x = 42; }
    static synchronized void make() { new ReadLocked(); }
    static synchronized ReadLocked get() { return global; }
    public static void main(String[] args) {
        Programs.both(ReadLocked::make, () -> { ReadLocked a = get(); if (a != null) System.out.println(a.x); });
    }
}

class ReadEarly {
    final int x;
    static ReadEarly global;
    ReadEarly() { global = this; x = 42; }
    static synchronized void make() { new ReadEarly(); }
    static void read() {
        ReadEarly a = global;
        synchronized (ReadEarly.class) {
            if (a != null) System.out.println(a.x + " " + global.x);
        }
    }
    public static void main(String[] args) { Programs.both(ReadEarly::make, ReadEarly::read); }
}

class ThroughInner {
    class Inner { int get() { return x; } }
    Inner inner;
    final int x;
    static Inner global;
    ThroughInner() { inner = new Inner(); x = 42; }
    public static void main(String[] args) {
        Programs.both(() -> global = new ThroughInner().inner, () -> { Inner b = global; if (b != null) System.out.println(b.get()); });
    }
}

class ThroughChain {
    static class Node { Object next; Node(Object next) { this.next = next; } }
    static Node third = new Node(null), second = new Node(null), first = new Node(second);
    final int x;
    ThroughChain() { x = 42; third.next = this; }
    static void read() {
        Object o = ((Node) first.next).next;
        if (o != null) o = ((Node) o).next;
        if (o != null) System.out.println(((ThroughChain) o).x);
    }
    public static void main(String[] args) { Programs.both(() -> { new ThroughChain(); second.next = third; }, ThroughChain::read); }
}
