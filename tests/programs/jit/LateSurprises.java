// Guesses that fail late, inside inlined frames that hold unallocated objects and monitors.

import static support.Report.*;

public class LateSurprises {
    static class Cell {
        final int id;
        long wide;
        double real;
        byte narrow;
        Cell next;

        Cell(int id) { this.id = id; }

        Cell(int id, Cell next) {
            this.next = next;
            wide = surprise(id, this);
            this.id = id;
        }

        synchronized long lockedSurprise(int round) {
            return late(round) && Thread.holdsLock(this) ? surprise(round, this) : wide;
        }

        long sum() { return id + wide + (long) real + narrow; }
    }

    static class Base {
        int value() { return 1; }
    }

    static class LoadedLate extends Base {
        int value() { return 2; }
    }

    static Cell escaped;
    static int effects;
    static Base current = new Base();

    static long surprise(int round, Cell cell) {
        effects++;
        if (!late(round)) return round;
        escaped = cell;
        escaped.narrow -= 100;
        return cell.sum();
    }

    static long cycle(int round) {
        Cell a = new Cell(round);
        Cell b = new Cell(-round);
        a.next = b;
        b.next = a;
        a.real = round * 0.5;
        b.wide = 1L << 40;
        long onStack = a.sum() + surprise(round, b) * 3;
        return onStack + a.next.narrow + (escaped == b && escaped.next == a ? 7 : 0) + effects;
    }

    static long array(int round) {
        long[] values = {round, 2};
        Cell[] cells = {new Cell(1), null};
        cells[1] = cells[0];
        values[1] += surprise(round, cells[1]);
        return values[0] + values[1] + cells[0].narrow;
    }

    static long locked(int round) {
        Cell cell = new Cell(round);
        long result;

        synchronized (cell) {
            result = cell.lockedSurprise(round) + cell.lockedSurprise(round + 1);
        }

        return late(round) && Thread.holdsLock(cell) ? -1 : result;
    }

    static long merged(int round) {
        Cell cell = new Cell(0);
        for (int i = 0; i < 3; i++) {
            Cell fresh = new Cell(cell.id + i);
            fresh.wide = surprise(round, cell) + cell.narrow;
            if ((round + i) % 3 != 0) cell = fresh;
        }
        return cell.sum();
    }

    static long thrown(int round) {
        Cell cell = new Cell(round);
        try {
            cell.wide = 5;
            cell.wide = 100 / (surprise(round, new Cell(100)) & -1L >>> 1);
            cell.real = 7;
        } catch (ArithmeticException e) {
            cell.narrow++;
        }
        return cell.sum();
    }

    static void maybeSwap(int round) {
        if (late(round)) current = round % 2 == 0 ? new LoadedLate() : new Base();
    }

    public static void main(String[] args) {
        hot("cycle", LateSurprises::cycle);
        hot("array", LateSurprises::array);
        hot("locked", LateSurprises::locked);
        hot("merged", LateSurprises::merged);
        hot("thrown", LateSurprises::thrown);
        hot("constructor", round -> new Cell(round, new Cell(1)).sum());
        hot("subclass appears", round -> {
            int before = current.value();
            maybeSwap(round);
            return before * 10 + current.value();
        });
        show("effects", effects);
    }
}
