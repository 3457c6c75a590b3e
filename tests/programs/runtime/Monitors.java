// Recursion, unwinding, contention, wait and notify, and interrupts.

import static support.Report.*;

public class Monitors {
    static final Object LOCK = new Object();
    static int shared;
    static int turn;
    int own;

    synchronized int nest(int depth) { return depth == 0 ? own++ : nest(depth - 1); }
    synchronized void fail(int divisor) { own /= divisor; }
    static synchronized boolean holdsClass() { return Thread.holdsLock(Monitors.class); }

    static long unwinding(Monitors m, int round) {
        try {
            synchronized (m) {
                synchronized (late(round) && round % 2 == 0 ? null : LOCK) {
                    m.fail(late(round) ? 0 : 1);
                }
            }
        } catch (RuntimeException e) {
            m.own++;
        }
        return m.nest(2) + (Thread.holdsLock(m) || Thread.holdsLock(LOCK) ? 1000 : 0);
    }

    static long takeTurns(int id) throws InterruptedException {
        for (int i = 0; i < 50; i++) {
            synchronized (LOCK) {
                synchronized (LOCK) {
                    while (turn % 3 != id) LOCK.wait();
                }
                shared = shared * 31 + id;
                turn++;
                LOCK.notifyAll();
            }
        }
        return 0;
    }

    static void waitForever() throws InterruptedException {
        while (true) LOCK.wait();
    }

    static void awaitInterrupt() {
        synchronized (LOCK) {
            attempt("interrupted wait", Monitors::waitForever);
            show("afterwards", Thread.holdsLock(LOCK), Thread.interrupted());
        }
    }

    static void interruptWaiter() throws InterruptedException {
        Thread waiter = new Thread(Monitors::awaitInterrupt);
        waiter.start();
        waiter.interrupt();
        waiter.join();
    }

    public static void main(String[] args) throws Exception {
        Monitors m = new Monitors();
        show("recursion", m.nest(700), Thread.holdsLock(m), holdsClass());
        attempt("wait unowned", LOCK::wait);
        attempt("notify unowned", LOCK::notify);
        int hash = LOCK.hashCode();

        synchronized (LOCK) {
            LOCK.wait(1);
            attempt("negative wait", () -> LOCK.wait(-1));
            show("hash while locked", hash == LOCK.hashCode());
        }

        hot("unwinding", round -> unwinding(m, round));
        inParallel(4, id -> {
            for (int i = 0; i < ROUNDS; i++) m.nest(i % 3);
            return 0;
        });
        show("contended", m.own);
        inParallel(3, Monitors::takeTurns);
        show("turns", turn, shared);
        interruptWaiter();
    }
}
