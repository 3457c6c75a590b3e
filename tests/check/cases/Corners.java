// Corners of the models, of waiting and of the readers' strategies.
//
//   freezevm check Corners.java --time-limit=100 --test ^(Arm|Buffer|Joined|Long|Second|Timed|Left)
//     ArmAobRelaxed: forbidden 0, 0 | 1, 0 | 1, 1
//     BufferEarlyInOrder: forbidden ... 2, 2
//     BufferPastUsedLock: forbidden 0, 0 | 0, 1 | 1, 1
//     JoinedTwice: unsupported (does not join)
//     LeftRunning: ok 1
//     LongTimeout: ok true
//     LongTimeout notes: No wait of a second
//     SecondThrowHidden: forbidden uncaught java.lang.IllegalStateException | uncaught java.lang.NullPointerException
//     TimedWaitTurn: forbidden false | true
//   freezevm check Corners.java --time-limit=100 --model=jmm --test Buffer|SleepLoop|ForEach
//     BufferEarlyInOrder: forbidden ... 2, 2
//     BufferPastUsedLock: forbidden 0, 0 | 0, 1 | 1, 1
//     SleepLoop: forbidden STALE | TERMINATED
//     Each: ok -1 | 3
//     Index: ok -1 | 3
//   freezevm check Corners.java --time-limit=100 --model=jmm-dataflow --test ForEach
//     Each: ok -1 | 3
//   freezevm check Corners.java --time-limit=100 --model=jmm-unescaped --test ForEach
//     Each: ok -1 | 3
//   freezevm check Corners.java --model=alpha --reads=fence-finals --test FenceFinalsClone
//     FenceFinalsClone: forbidden -1 | 42 | garbage
//   freezevm check Corners.java --model=alpha --freeze=paged --test PagedForeignFreeze
//     PagedForeignFreeze: ok -1 | 42
//   freezevm check Corners.java --model=alpha --freeze=paged-lazy --test PagedForeignFreeze
//     PagedForeignFreeze: ok -1 | 42
import static org.openjdk.jcstress.annotations.Expect.*;
import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

// An update's write is not ordered before an acquire that sees it: Arm's MP+rel+ctrl-rfi-rmw-rfiXA-R.
@JCStressTest
@Outcome(id = "1, 0", expect = Expect.FORBIDDEN)
@Outcome(expect = Expect.ACCEPTABLE)
@State
class ArmAobRelaxed {
    static final VarHandle X = handle("x"), Y = handle("y"), Z = handle("z");
    int x, y, z;

    static VarHandle handle(String name) {
        try {
            return MethodHandles.lookup().findVarHandle(ArmAobRelaxed.class, name, int.class);
        } catch (ReflectiveOperationException e) { throw new Error(e); }
    }

    @Actor public void writer() {
        X.setOpaque(this, 1);
        Y.setRelease(this, 1);
    }

    @Actor public void reader(II_Result r) {
        if ((int) Y.getOpaque(this) != 1) return;
        Z.setOpaque(this, 1);
        if (!Z.weakCompareAndSetPlain(this, 1, 2)) return; // ldxr; stxr
        int own = (int) Z.getAcquire(this);                // ldar
        r.r2 = (int) X.getOpaque(this);
        r.r1 = 1;
    }
}

// A store that passes a load need not be the last of its location.
@JCStressTest @State
@Outcome(id = "2, 2", expect = Expect.FORBIDDEN) @Outcome(expect = Expect.ACCEPTABLE)
class BufferEarlyInOrder {
    int x, y, z;
    @Actor public void a(II_Result r) { int t = x; z = 1; y = z; r.r1 = t; }
    @Actor public void b(II_Result r) { z = 2; int t = y; x = t; r.r2 = t; }
}

// A load sinks into a critical section, after another thread has used the lock.
@JCStressTest @State
@Outcome(id = "1, 1", expect = Expect.FORBIDDEN) @Outcome(expect = Expect.ACCEPTABLE)
class BufferPastUsedLock {
    int x, y; final Object m = new Object();
    @Actor public void a(II_Result r) { int t = x; synchronized (m) { y = 1; } r.r1 = t; }
    @Actor public void b(II_Result r) { synchronized (m) {} int t = y; x = t; r.r2 = t; }
}

// Joining one thread twice does not join another.
@JCStressTest @State
@Outcome(id = "1, 0", expect = Expect.FORBIDDEN) @Outcome(expect = Expect.ACCEPTABLE)
class JoinedTwice {
    @Actor public void a(II_Result r) throws Exception { Thread p = new Thread(() -> r.r1 = 1), q = new Thread(() -> r.r2 = 1); p.start(); q.start(); p.join(); p.join(); }
}

// A long wait outlasts the other actor, as in a plain program.
@JCStressTest @State @Outcome(id = "true", expect = Expect.ACCEPTABLE)
class LongTimeout {
    final Semaphore permits = new Semaphore(0);

    @Actor public void giver() { permits.release(); }

    @Actor public void taker(Z_Result r) {
        try { r.r1 = permits.tryAcquire(1, TimeUnit.DAYS); } catch (InterruptedException e) { throw new AssertionError(e); }
    }
}

// One actor's exception does not hide another's.
@JCStressTest @State @Outcome(id = "uncaught java.lang.IllegalStateException", expect = Expect.ACCEPTABLE)
class SecondThrowHidden {
    volatile int[] v = {0};
    @Actor public void a() { v = null; throw new IllegalStateException(); }
    @Actor public void b(I_Result r) { r.r1 = v[0]; }
}

// A timed wait lets others in, so its turn of the loop is not idle.
@JCStressTest @State
@Outcome(id = "true", expect = Expect.FORBIDDEN) @Outcome(expect = Expect.ACCEPTABLE)
class TimedWaitTurn {
    boolean busy; volatile boolean done;
    @Actor public synchronized void poller() { busy = true; try { while (!done) wait(1); } catch (InterruptedException e) {} busy = false; }
    @Actor public void stopper() { done = true; }
    @Actor public synchronized void observer(Z_Result r) { r.r1 = busy; }
}

// The example of JLS 17.3: sleep orders nothing.
@JCStressTest(Mode.Termination) @State
@Outcome(id = "STALE", expect = Expect.FORBIDDEN) @Outcome(expect = Expect.ACCEPTABLE)
class SleepLoop {
    boolean done;
    @Actor public void a() throws InterruptedException { while (!done) Thread.sleep(1000); }
    @Signal public void b() { done = true; }
}

// A chain survives the iterator, which keeps the list in a field.
class ForEachFinalList {
    static final class Team {
        private final List<String> names = new ArrayList<>();
        Team() { names.add("ann"); }
        int byIterator() { int n = 0; for (String s : names) n += s.length(); return n; }
        int byIndex() { int n = 0; for (int i = 0; i < names.size(); i++) n += names.get(i).length(); return n; }
    }
    @JCStressTest @State @Outcome(id = {"-1", "3"}, expect = ACCEPTABLE) @Outcome(expect = FORBIDDEN)
    public static class Each {
        Team shared;
        @Actor public void writer() { shared = new Team(); }
        @Actor public void reader(I_Result r) { Team t = shared; r.r1 = t == null ? -1 : t.byIterator(); }
    }
    @JCStressTest @State @Outcome(id = {"-1", "3"}, expect = ACCEPTABLE) @Outcome(expect = FORBIDDEN)
    public static class Index {
        Team shared;
        @Actor public void writer() { shared = new Team(); }
        @Actor public void reader(I_Result r) { Team t = shared; r.r1 = t == null ? -1 : t.byIndex(); }
    }
}

// clone() loads finals, so it has their fence.
@JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
class FenceFinalsClone {
    static class Box implements Cloneable { final int x; Box(int v) { x = v; } Box copy() throws Exception { return (Box) clone(); } }
    Box shared;
    @Actor public void w() { shared = new Box(42); }
    @Actor public void r(I_Result r) throws Exception { Box b = shared; r.r1 = b == null ? -1 : b.copy().x; }
}

// A freeze of another thread's object shoots all pages down.
@JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
class PagedForeignFreeze {
    static class Box implements Cloneable { final int x; Box(int v) { x = v; } Box copy() throws Exception { return (Box) clone(); } }
    static final java.lang.reflect.Field X;
    static { try { X = Box.class.getDeclaredField("x"); X.setAccessible(true); } catch (Exception e) { throw new Error(e); } }
    final Box made = new Box(1); Box shared;
    @Actor public void w() throws Exception { X.setInt(made, 42); shared = made; }
    @Actor public void r(I_Result r) { Box b = shared; r.r1 = b == null ? -1 : b.x; }
}

// A thread may outlive the actor, if the result does not depend on it.
@JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
class LeftRunning {
    volatile int flag;
    @Actor public void a(I_Result r) {
        new Thread(() -> { flag = 1; java.util.concurrent.locks.LockSupport.park(); }).start();
        while (flag == 0) {}
        r.r1 = flag;
    }
}
