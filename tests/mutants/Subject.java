/** What every seed extends, and the fixed code that its mutants call and are called by. */
abstract class Subject {
    interface Scorer {
        int score(int n);
    }

    static class Cell implements Scorer {
        static Cell last;
        int count;
        long total;
        byte small;
        boolean flag;
        char letter;
        volatile Object link;

        @Override
        public int score(int n) {
            return count += n;
        }
    }

    static final class Doubler extends Cell {
        @Override
        public int score(int n) {
            return 2 * n + small;
        }
    }

    abstract long run(int n, long m, Object o);

    static int risky(int n) {
        if (n % 5 == 0) throw new IllegalStateException();
        return n + 1;
    }

    static long blend(int a, long b, float c, double d) {
        return a + 3 * b + (long) (c * 5 + d * 7);
    }

    /** Later rounds bring new kinds of argument, so that compiled code meets what it never saw. */
    private static Object argument(int round, int rounds) {
        switch (round % (round < rounds - 50 ? 2 : 7)) {
            case 0: return new Cell();
            case 1: return new int[] {round, 2, 3};
            case 2: return new Doubler();
            case 3: return "text";
            case 4: return new Cell[2];
            case 5: return new long[0];
            default: return null;
        }
    }

    /** Prints a digest of all results and exceptions. The name comes first, in case of a crash. */
    final void exercise() {
        System.out.print(getClass().getName() + " ");
        System.out.flush();
        int rounds = Integer.parseInt(System.getProperty("rounds"));
        long digest = 0;
        for (int round = 0; round < rounds; round++) {
            int n = round < rounds - 50 ? 1 + round % 4 : round % 23 - 3;
            try {
                digest = digest * 31 + run(n, round * 0x10001L, argument(round, rounds));
            } catch (RuntimeException | LinkageError e) {
                digest = digest * 31 + e.getClass().getName().hashCode();
            } catch (OutOfMemoryError e) {
                System.out.println(e.getClass().getName());
                return;
            }
        }
        System.out.println(digest);
    }
}
