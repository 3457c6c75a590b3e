// Loops that grow hot in a method that is called once, so that compiled code takes over mid-way.

import static support.Report.*;

public class LoopEntry {
    static final int TRIPS = 12 * ROUNDS;

    static class Counter {
        final long total;
        int calls;

        Counter(int step) {
            long sum = 0;
            for (int i = 0; i < TRIPS; i++) sum += i * step + peek();
            total = sum;
        }

        long peek() { return total; }

        synchronized int locked(int failAt) {
            for (int i = 0; i < TRIPS; i++) calls += 1000 / (failAt - i);
            return calls;
        }
    }

    static String everyKind(byte b, long j, float f, double d, Object a) {
        char c = 'a';
        int[] fresh = null;
        {
            long dead = j * 3;
            j += dead;
        }
        for (int i = 0; i < TRIPS; i++) {
            b += 3;
            c ^= i;
            j = j * 31 + b;
            f += 0.5f;
            d -= f;
            if (i == TRIPS - 7) fresh = new int[] {i};
        }
        return b + " " + (int) c + " " + j + " " + f + " " + d + " " + a + " " + fresh[0];
    }

    static long nested() {
        long sum = 0;
    outer:
        for (int i = 0; i < 5; i++) {
            int[] row = new int[i + 1];
            for (int j = 0; j < 3; j++) {
                for (int k = 0; k < TRIPS / 8; k++) {
                    row[k % row.length] += j;
                    if (i == 3 && k == 1000) continue outer;
                    if (i == 4 && j == 1) break outer;
                }
                sum = sum * 3 + row[0];
            }
        }
        for (int i = TRIPS; i > 0; i--) sum ^= sum << 1 | i;
        return sum;
    }

    static long insideBlocks(Object lock) {
        long sum = 0;
        int i = 0;
        try {
            synchronized (lock) {
                for (;; i++) sum += INTS[i / (TRIPS / INTS.length)];
            }
        } catch (ArrayIndexOutOfBoundsException e) {
            for (; i > 0; i--) sum += i;
        } finally {
            sum++;
        }
        return Thread.holdsLock(lock) ? -1 : sum;
    }

    public static void main(String[] args) {
        show("locals", everyKind((byte) 1, 2, 3, 4, "five"));
        show("nested", nested());
        show("blocks", insideBlocks(new Object()));
        Counter counter = new Counter(3);
        show("constructor", counter.total);
        ask("throws", () -> counter.locked(TRIPS - 5));
        ask("returns", () -> counter.locked(-1));
        show("released", Thread.holdsLock(counter));
    }
}
