// A monitor that hot code enters again: it is held to the end, and free afterwards, also when the
// inner part throws, waits, or takes a path that it has never taken.

public class NestedLocks {
    static final int ROUNDS = 60_000;

    int count;
    int surprises;

    synchronized void step(int i) {
        count++;
        if (i % 20_011 == 20_010) rare(i);
        if (i % 997 == 0) throw new IllegalStateException();
    }

    synchronized void rare(int i) {
        try {
            wait(1);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        surprises += i % 7;
    }

    boolean twoSteps(int i) {
        synchronized (this) {
            try {
                step(i);
            } catch (IllegalStateException e) {
                count += 2;
            }
            synchronized (this) { count++; }
            return Thread.holdsLock(this);
        }
    }

    void run() {
        for (int i = 0; i < ROUNDS; i++) {
            if (!twoSteps(i)) System.out.println("not held at " + i);
            if (Thread.holdsLock(this)) System.out.println("still held at " + i);
        }
    }

    public static void main(String[] arguments) throws InterruptedException {
        NestedLocks shared = new NestedLocks();
        shared.run();
        System.out.println(shared.count + " " + shared.surprises);
        Thread other = new Thread(shared::run);
        other.start();
        shared.run();
        other.join();
        System.out.println(shared.count);
    }
}
