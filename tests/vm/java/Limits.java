/** Programs that run into the limits of the heap, the stack and the lock word. */
public class Limits {
    private record Link(Link next) {}

    private static int depth;

    static int fillHeapRepeatedly() {
        int caught = 0;
        Object[] held = new Object[100_000];
        for (int round = 0; round < 4; round++) {
            try {
                for (int i = 0; i < held.length; i++) held[i] = new long[30];
            } catch (OutOfMemoryError e) {
                if ("Java heap space".equals(e.getMessage())) caught++;
            }
            for (int i = 0; i < held.length; i++) held[i] = null;
            if (new byte[4 << 20].length == 0) return -1;
        }
        return caught;
    }

    private static class Node {
        Node next;
    }

    /** The first node passes through the operand stack, and must not keep the others alive. */
    static boolean drainQueue() {
        Node head = new Node();
        Node tail = head;
        for (int i = 0; i < 2_000_000; i++) {
            tail.next = new Node();
            tail = tail.next;
            head = head.next;
        }
        return head == tail;
    }

    private static Link hoard;

    public static void main(String[] args) {
        while (true) hoard = new Link(hoard);
    }

    private static class Base {
        static final int[] TABLE = new int[sum(100)];

        static int sum(int n) { return n == 0 ? 0 : n + sum(n - 1); }
    }

    private static class Late extends Base {
        static int size() { return TABLE.length; }
    }

    static int initialiseAtTheBrink() {
        try {
            return initialiseAtTheBrink();
        } catch (StackOverflowError e) {
            return Late.size();
        }
    }

    static int overflowDepth() {
        depth = 0;
        try {
            recurse();
        } catch (StackOverflowError e) {
            if (e.getStackTrace().length != 1024) return -1;
        }
        return depth;
    }

    private static void recurse() {
        depth++;
        recurse();
    }

    /** Waits under more nested entries than a lock word counts, and leaves the lock free. */
    static boolean lockDeeply() throws InterruptedException {
        Object lock = new Object();
        return enter(lock, 2000) && !Thread.holdsLock(lock);
    }

    private static boolean enter(Object lock, int times) throws InterruptedException {
        synchronized (lock) {
            if (times > 0) return enter(lock, times - 1) && Thread.holdsLock(lock);
            Thread notifier = new Thread(() -> {
                synchronized (lock) { lock.notify();
        }
    });
    notifier.start();
    lock.wait();
    return true;
}
}

/** Each operation that calls the runtime, often enough to overflow if it kept a native frame. */
static int spin() {
    int total = 0;
    Object lock = new Object();
    for (int i = 0; i < 300_000; i++) {
        synchronized (lock) { total += new int[1][1].length + new Object[1].length; }
        if (lock instanceof Comparable || Math.sqrt(i % 2.5) < 0) total--;
        switch (i) {
            case 7: total++; break;
            case 70_000: total--; break;
            default: total += locked();
        }
    }
    return total;
}

private static synchronized int locked() { return 1; }

static class Slow {
    static int value;

    static {
        for (int i = 0; i < 20_000; i++) increment();
    }

    static void increment() { value++; }
    static int read() { return value; }
}

static int readSlow() { return Slow.read(); }
}
