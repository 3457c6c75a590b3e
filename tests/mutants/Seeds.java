// The classes that are mutated. None of their methods is recursive, and no result depends on an
// address or on the bits of a NaN.

class SeedArithmetic extends Subject {
    @Override
    long run(int n, long m, Object o) {
        float f = n * 0.5f;
        double d = m;
        for (int i = 0; i < n; i++) {
            m = (m << i ^ n) / (i + 1) + (byte) m % 7;
            d = d < f ? d * f : -d % 9;
            f += (char) (n >>> 1) - (short) i;
        }
        return blend(n, m, f, d);
    }
}

class SeedArrays extends Subject {
    @Override
    long run(int n, long m, Object o) {
        int[] ints = o instanceof int[] ? (int[]) o : new int[n & 7];
        long[][] grid = new long[2][3];
        byte[] bytes = {1, (byte) n};
        boolean[] flags = new boolean[2];
        Object[] objects = o instanceof Object[] ? (Object[]) o : new Object[2];
        for (int i = 0; i < ints.length; i++) {
            grid[i & 1][i % 3] += ints[i]++ + bytes[i & 1]--;
            flags[i & 1] ^= true;
        }
        objects[n & 1] = ints;
        System.arraycopy(ints, 0, ints.clone(), 1, n & 1);
        return grid[0][0] + grid[1][1] + (flags[0] ? objects.length : bytes[1]);
    }
}

class SeedObjects extends Subject {
    @Override
    long run(int n, long m, Object o) {
        Cell a = new Cell();
        Cell b = n > 2 ? new Doubler() : o instanceof Cell ? (Cell) o : a;
        a.small = (byte) m;
        a.flag = a == b;
        b.letter = (char) -n;
        for (int i = n; i > 0; i--) {
            Scorer scorer = (i & 1) == 0 ? a : b;
            b.total += scorer.score(i) + a.count++;
        }
        if (n == 7) Cell.last = a;
        b.link = o;
        return a.total + b.small + a.letter + (a.flag ? 1 : 0) + (a.link == null ? 2 : 4);
    }
}

class SeedHandlers extends Subject {
    @Override
    long run(int n, long m, Object o) {
        for (int i = 0; i < 3; i++) {
            try {
                m += risky(n + i) / (n - 3);
                m += ((int[]) o)[i];
            } catch (ArithmeticException e) {
                m ^= 5;
                continue;
            } catch (ClassCastException | IllegalStateException e) {
                if (n > 9) throw e;
                o = new int[] {n, i};
            } finally {
                n += 2;
            }
        }
        return m + n;
    }
}

class SeedSwitches extends Subject {
    @Override
    long run(int n, long m, Object o) {
        while (n < 12) {
            switch (n) {
                case 0: m++; break;
                case 1: m *= 3; break;
                case 2: return m + (o == null ? 1 : 0);
                case 3: n += 4; break;
                default: m -= n;
            }
            switch ((int) m & 0x101) {
                case 1: n++; break;
                case 0x100: n += 3; break;
                default: n += 2;
            }
        }
        return m;
    }
}

class SeedMonitors extends Subject {
    private long total;

    synchronized long add(int n) { return total += n > 2 ? risky(n) : n; }

    @Override
    long run(int n, long m, Object o) {
        Cell local = new Cell();
        synchronized (local) {
            local.count = n;
            synchronized (o) { m += add(local.count); }
        }
        return m;
    }
}

class SeedFinals extends Subject {
    static SeedFinals published;
    final int value;
    final SeedFinals next;

    SeedFinals() {
        value = -1;
        next = null;
    }

    SeedFinals(int n, SeedFinals tail) {
        next = tail;
        if (n == 6) published = this;
        value = n > 3 ? risky(n) : n;
    }

    SeedFinals(long m) { this(m > 9 ? 3 : (int) m, null); }

    @Override
    long run(int n, long m, Object o) {
        SeedFinals list = new SeedFinals(m);
        for (int i = 0; i < n; i++) list = new SeedFinals(i > 1 ? i : n, list);
        for (SeedFinals each = list; each != null; each = each.next) m += each.value * list.value;
        return published == null ? m + value : m + published.value;
    }
}
