/**
 * New objects that meet at joins and are carried round loops. The JIT may keep only their fields,
 * and must then make each again, once, when a guess fails late or an exception leaves.
 */
public class MergedObjects {
    static final int ROUNDS = 70_000;

    record Pair(long sum, byte low) {
        Pair plus(int n) { return new Pair(sum + n, (byte) (low + n)); }
    }

    static final class Cell {
        int value;
        Pair pair;

        Cell(int value) { this.value = value; }
    }

    static final class Carrier extends RuntimeException {
        final transient Object load;

        Carrier(Object load) { this.load = load; }
    }

    static Object kept;

    static long carried(int surprise) {
        Pair pair = new Pair(1, (byte) 2);
        for (int i = 0; i < ROUNDS; i++) {
            if (i % 3 != 0) pair = pair.plus(i);
            if (i == surprise) kept = pair;
        }
        return pair.sum + pair.low;
    }

    static int swapped() {
        Cell a = new Cell(1);
        Cell b = new Cell(2);
        for (int i = 0; i < ROUNDS; i++) {
            Cell old = a;
            a = b;
            b = i % 7 == 0 ? new Cell(i) : old;
            a.value += b.value;
        }
        return a.value * 31 + b.value;
    }

    static int twoNames(int i) {
        Cell first = new Cell(1);
        Cell either = i % 2 == 0 ? first : new Cell(2);
        either.value += 10;
        return first.value + (either == first ? 100 : 0);
    }

    static int twoPhis(int i) {
        Cell a;
        Cell b;
        if (i % 2 == 0) {
            a = b = new Cell(1);
        } else {
            a = new Cell(2);
            b = new Cell(3);
        }
        a.value += 10;
        return b.value;
    }

    static int trailing() {
        Cell now = new Cell(1);
        Cell before = new Cell(0);
        for (int i = 0; i < ROUNDS; i++) {
            before = now;
            if (i % 4 == 0) now = new Cell(before.value + i);
            now.value ^= 5;
        }
        return now.value * 31 + before.value;
    }

    static long nested(int failing) {
        Cell cell = new Cell(0);
        cell.pair = new Pair(0, (byte) 0);
        for (int i = 0; i < ROUNDS; i++) {
            Cell next = i % 2 == 0 ? new Cell(cell.value + 1) : new Cell(cell.value - i);
            next.pair = cell.pair.plus(next.value);
            cell = next;
            if (i == failing) throw new Carrier(cell);
        }
        return cell.pair.sum;
    }

    public static void main(String[] arguments) {
        System.out.println(carried(-1) + " " + carried(ROUNDS - 5) + " " + kept);
        System.out.println(swapped() + " " + trailing() + " " + nested(-1));
        long sum = 0;
        for (int i = 0; i < ROUNDS; i++) sum += twoNames(i) * 3 + twoPhis(i);
        System.out.println(sum);
        try {
            nested(ROUNDS - 9);
        } catch (Carrier carrier) {
            Cell cell = (Cell) carrier.load;
            System.out.println(cell.value + " " + cell.pair);
        }
    }
}
