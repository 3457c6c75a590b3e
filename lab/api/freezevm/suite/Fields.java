package freezevm.suite;

/** Objects that differ only in the number and the kind of their fields. */
final class Fields {
    private Fields() {}

    static final class Plain1 {
        long a;
        Plain1(long value) { a = value; }
    }

    static final class Final1 {
        final long a;
        Final1(long value) { a = value; }
    }

    static final class Volatile1 {
        volatile long a;
        Volatile1(long value) { a = value; }
    }

    static final class Plain2 {
        long a, b;
        Plain2(long value) { a = b = value; }
    }

    static final class Final2 {
        final long a, b;
        Final2(long value) { a = b = value; }
    }

    static final class Volatile2 {
        volatile long a, b;
        Volatile2(long value) { a = b = value; }
    }

    static final class Plain4 {
        long a, b, c, d;
        Plain4(long value) { a = b = c = d = value; }
    }

    static final class Final4 {
        final long a, b, c, d;
        Final4(long value) { a = b = c = d = value; }
    }

    static final class Volatile4 {
        volatile long a, b, c, d;
        Volatile4(long value) { a = b = c = d = value; }
    }

    static final class Plain8 {
        long a, b, c, d, e, f, g, h;
        Plain8(long value) { a = b = c = d = e = f = g = h = value; }
    }

    static final class Final8 {
        final long a, b, c, d, e, f, g, h;
        Final8(long value) { a = b = c = d = e = f = g = h = value; }
    }

    static final class Volatile8 {
        volatile long a, b, c, d, e, f, g, h;
        Volatile8(long value) { a = b = c = d = e = f = g = h = value; }
    }

    static final class Plain16 {
        long a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p;
        Plain16(long value) {
            a = b = c = d = e = f = g = h = i = j = k = l = m = n = o = p = value;
        }
    }

    static final class Final16 {
        final long a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p;
        Final16(long value) {
            a = b = c = d = e = f = g = h = i = j = k = l = m = n = o = p = value;
        }
    }

    static final class Volatile16 {
        volatile long a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p;
        Volatile16(long value) {
            a = b = c = d = e = f = g = h = i = j = k = l = m = n = o = p = value;
        }
    }
}
