// varies: Java 19 prints some floating-point numbers with fewer digits
// Fields of every type, static, volatile, hidden and inherited.

import static support.Report.*;

public class Fields {
    interface Constants {
        int[] TABLE = {3, 1, 4};
    }

    static class Base implements Constants {
        byte b;
        long j;
        int hidden = 1;
        boolean z;
    }

    static class Mixed extends Base {
        char c;
        double d;
        short s;
        float f;
        Object a;
        int hidden = 2;
        volatile byte vb;
        volatile char vc;
        volatile short vs;
        volatile long vj;
        volatile float vf;
        volatile double vd;
        volatile Object va;
    }

    static boolean z;
    static byte b;
    static char c;
    static short s;
    static volatile int i;
    static long j;
    static float f;
    static volatile double d;

    static void write(Mixed m, long value) {
        m.vb = m.b = b += value;
        m.vc = m.c = c -= value;
        m.vs = m.s = s ^= value;
        m.vj = m.j = j = value + i++;
        m.vf = m.f = f = value;
        m.vd = m.d = d = f / 3;
        m.z = z = !z;
        m.va = m.a = value;
        m.j++;
    }

    static void read(Mixed m) {
        show("read", m.z, m.b, (int) m.c, m.s, m.j, m.f, m.d, m.a, m.vb, (int) m.vc, m.vs, m.vj,
            m.vf, m.vd, m.va);
    }

    public static void main(String[] args) {
        Mixed m = new Mixed();
        read(m);
        for (long value : LONGS) {
            write(m, value);
            read(m);
        }
        show("hidden", m.hidden, ((Base) m).hidden, Mixed.TABLE);
        attempt("null read", () -> read(null));
        attempt("null write", () -> write(null, 1));
        show("effects before the fault", b, i);
    }
}
