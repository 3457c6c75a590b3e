// The classes and shared state that random programs work on, and the loop that drives them.

import java.util.Arrays;

/** A generated class extends this, and so sees its members by their short names. */
abstract class World {
    interface Source {
        long yieldFor(int x);
    }

    static class Cell implements Source {
        final int fixed;
        final Cell link;
        boolean z;
        byte b;
        char c;
        short s;
        int i;
        long j;
        float f;
        double d;
        volatile int v;
        Cell next;

        Cell(int fixed, Cell link) {
            this.i = step(fixed); // Overrides see their finals unset.
            this.fixed = fixed;
            this.link = link == null ? this : link.link == link ? link : link.link;
            this.next = this.link;
        }

        int step(int x) { return x + fixed; }
        public long yieldFor(int x) { return j += x; }
        synchronized int locked(int x) { return i = i / (x | x >> 8) + step(x); }
        final long hash() {
            return fixed + b + c + s + i * 31L + j + v + bits(f + d) + (z ? 7 : 0);
        }
    }

    static class Wide extends Cell {
        final long scale;

        Wide(int fixed, Cell link) {
            super(fixed, link);
            scale = fixed * 0x100000003L;
        }

        int step(int x) { return (int) (scale >> x) + b++; }
    }

    static final class Leaky extends Wide {
        Leaky(int fixed, Cell link) {
            super(fixed, link);
            if (fixed % 4 == 0) sharedCell = this;
        }

        int step(int x) { return sharedInt += x; }
        public long yieldFor(int x) { return SHARED_INTS[x & 7]++; }
    }

    static final class Signal extends RuntimeException {
        Signal() { super(null, null, false, false); }
    }

    interface Routine {
        long run(int round, int x, long y, double w, Cell p, Cell q, int[] a);
    }

    /** Rounds after LATE take paths, and meet values, that the profile has never seen. */
    static final int LATE = 2100;
    static final int ROUNDS = LATE + 200;

    static final int[] SHARED_INTS = new int[8];
    static int sharedInt;
    static long sharedLong;
    static double sharedDouble;
    static Cell sharedCell;
    static long trace;

    static long bits(double value) { return Double.doubleToLongBits(value); }
    static long hash(Cell cell) { return cell == null ? 0 : cell.hash(); }
    static void note(long value) { trace = (trace ^ trace >>> 31) * 0x9E3779B97F4A7C15L + value; }

    /** Prints a digest of all that a routine returns, throws and stores, from a fresh state. */
    static void drive(String name, Routine routine) {
        Arrays.fill(SHARED_INTS, 3);
        sharedDouble = trace = sharedLong = sharedInt = 0;
        sharedCell = new Cell(1, null);
        Cell kept = new Wide(2, null);
        int[] array = {1, -2, 3, 0, 5, 6, 70, 8, 9};
        for (int round = 0; round < ROUNDS; round++) {
            int oddity = round > LATE ? round % 16 : -1;
            Cell p = oddity == 0 ? new Leaky(round, kept)
                : oddity == 1    ? kept
                                 : new Cell(round, null);
            Cell q = oddity == 2 ? null : oddity == 3 ? sharedCell : kept;
            int[] a = oddity == 4 ? SHARED_INTS : oddity == 5 ? new int[2] : array;
            int x = oddity == 6 ? Integer.MIN_VALUE
                : oddity == 7   ? Integer.MAX_VALUE
                                : round % 23 - 3;
            try {
                note(routine.run(
                    round, x, round * 0x7654321FL, oddity == 8 ? Double.NaN : x / 4.0, p, q, a));
            } catch (RuntimeException e) {
                note(e.getClass().getName().length());
            }
            note(p.hash() + kept.hash() + sharedInt + sharedLong + a[round & 1]);
        }
        note(bits(sharedDouble) + hash(sharedCell) + Arrays.hashCode(array)
            + Arrays.hashCode(SHARED_INTS));
        System.out.println(name + " " + trace + " " + Thread.holdsLock(kept));
    }
}
