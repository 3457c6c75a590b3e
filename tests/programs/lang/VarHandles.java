// varies: later releases word some exceptions differently
// Every access mode on every type of variable, conversions at the call site, and refusals.

import static support.Report.*;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

class Sealed {
    private int secret = 5;
}

public class VarHandles {
    static final VarHandle INT = field("i", int.class);
    static final VarHandle LONG = field("j", long.class);
    static final VarHandle BYTE = field("b", byte.class);
    static final VarHandle STRING = field("text", String.class);
    static final VarHandle BOX = field("box", Integer.class);
    static final VarHandle FIXED = field("fixed", int.class);
    static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);
    static final VarHandle OBJECTS = MethodHandles.arrayElementVarHandle(Object[].class);

    static class Lazy {
        static long total = 10;
        static { System.out.println("Lazy is initialised"); }
    }

    boolean z;
    byte b;
    char c;
    short s;
    int i;
    long j;
    float f;
    double d;
    String text;
    Integer box;
    final int fixed = 9;

    static VarHandle field(String name, Class<?> type) {
        try {
            return MethodHandles.lookup().findVarHandle(VarHandles.class, name, type);
        } catch (ReflectiveOperationException missing) {
            throw new AssertionError(missing);
        }
    }

    static Object plain(Object value) {
        return value instanceof Character ? (Object) (int) (Character) value : value;
    }

    static void step(String label, Query query) { ask(label, () -> plain(query.get())); }

    /** All through Object, so that one call site serves every type. */
    static void allModes(VarHandle h, Object x, Object y) {
        VarHandles o = new VarHandles();
        show("handle", h.varType(), h.coordinateTypes());
        h.set(o, x);
        step("get", () -> h.get(o));
        h.setOpaque(o, y);
        step("opaque", () -> h.getOpaque(o));
        h.setRelease(o, x);
        step("acquire", () -> h.getAcquire(o));
        h.setVolatile(o, y);
        step("volatile", () -> h.getVolatile(o));
        show("compare", h.compareAndSet(o, x, y), h.compareAndSet(o, y, x),
            h.weakCompareAndSetPlain(o, y, y));
        while (!h.weakCompareAndSet(o, x, y) || !h.weakCompareAndSetAcquire(o, y, y)) h.set(o, x);
        step("exchange", () -> h.compareAndExchange(o, y, x));
        step("failed exchange", () -> h.compareAndExchangeRelease(o, y, y));
        step("swap", () -> h.getAndSetAcquire(o, y));
        step("add", () -> h.getAndAdd(o, x));
        step("or", () -> h.getAndBitwiseOr(o, y));
        step("and", () -> h.getAndBitwiseAndRelease(o, x));
        step("xor", () -> h.getAndBitwiseXorAcquire(o, y));
        step("finally", () -> h.get(o));
    }

    static void conversions() {
        VarHandles o = new VarHandles();
        LONG.set(o, 'a');
        INT.set(o, (Short) (short) -3);
        BOX.set(o, 4);
        LONG.getAndAdd(o, 1);
        show("converted", (double) LONG.get(o), (long) INT.get(o), (Number) INT.get(o),
            (long) BOX.get(o));
        attempt("narrowing in", () -> INT.set(o, 1L));
        attempt("narrowing in", () -> BYTE.set(o, 1));
        ask("narrowing out", () -> (int) LONG.get(o));
        ask("wrong box", () -> (Long) INT.get(o));
        ask("no box", () -> (int) STRING.get(o));
        attempt("boxed string", () -> STRING.set(o, 1));
        attempt("too few", () -> INT.set(o));
        ask("too many", () -> INT.get(o, 1, 2));
        attempt("wrong value", () -> STRING.set(o, (Object) 1));
        attempt("wrong box inside", () -> INT.set(o, (Object) 1L));
        attempt("null box", () -> INT.set(o, (Integer) null));
        ask("wrong receiver", () -> INT.get("text"));
        ask("null receiver", () -> INT.get((VarHandles) null));
        ask("null handle", () -> ((VarHandle) null).get(o));
        show("final", (int) FIXED.getVolatile(o));
        attempt("final set", () -> FIXED.set(o, 1));
        ask("final compare", () -> FIXED.compareAndSet(o, 9, 1));
    }

    static void arrays() {
        int[] ints = {1, 2, 3};
        for (int index = -1; index <= 3; index++) {
            int at = index;
            ask("element", () -> (int) INTS.getAndAdd(ints, at, 10));
        }
        double[] doubles = {Double.NaN, -0.0};
        VarHandle handle = MethodHandles.arrayElementVarHandle(double[].class);
        show("bits", ints, handle.compareAndSet(doubles, 0, Double.NaN, 1.0),
            handle.compareAndSet(doubles, 1, 0.0, 1.0), doubles);
        String[] strings = new String[1];
        OBJECTS.setRelease(strings, 0, "fits");
        attempt("covariant store", () -> OBJECTS.set(strings, 0, 1));
        ask("covariant compare", () -> OBJECTS.compareAndSet(strings, 0, 1, null));
        ask("wrong array", () -> INTS.get(strings, 0));
        ask("no array", () -> MethodHandles.arrayElementVarHandle(String.class));
    }

    static void lookups() throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        VarHandle total = lookup.findStaticVarHandle(Lazy.class, "total", long.class);
        show("static", lookup.lookupClass(), (long) total.getAndAdd(5L), Lazy.total);
        ask("missing", () -> lookup.findVarHandle(VarHandles.class, "none", int.class));
        ask("wrong type", () -> lookup.findVarHandle(VarHandles.class, "i", long.class));
        try {
            lookup.findVarHandle(Sealed.class, "secret", int.class);
        } catch (IllegalAccessException refused) {
            VarHandle secret = MethodHandles.privateLookupIn(Sealed.class, lookup)
                                   .findVarHandle(Sealed.class, "secret", int.class);
            show("private", (int) secret.get(new Sealed()));
        }
        try {
            MethodHandles.privateLookupIn(String.class, lookup);
        } catch (IllegalAccessException refused) {
            show("the library is closed");
        }
    }

    public static void main(String[] args) throws Exception {
        allModes(field("z", boolean.class), true, false);
        allModes(BYTE, (byte) -100, (byte) -77);
        allModes(field("c", char.class), (char) 0xfff0, (char) 0x8123);
        allModes(field("s", short.class), (short) -30000, (short) -12345);
        allModes(INT, -7, Integer.MIN_VALUE);
        allModes(LONG, 1L << 40, -3L);
        allModes(field("f", float.class), 1.5f, -0.25f);
        allModes(field("d", double.class), 1e100, 3e99);
        allModes(STRING, "x", "y");
        conversions();
        arrays();
        lookups();

        VarHandles shared = new VarHandles();
        inParallel(3, id -> {
            for (int round = 0; round < ROUNDS; round++) {
                INT.getAndAdd(shared, 1);
                BYTE.getAndAdd(shared, (byte) 1);
                LONG.getAndBitwiseXor(shared, (long) round * id);
                VarHandle.fullFence();
            }
            return 0;
        });
        show("raced", shared.i, shared.b, shared.j);
    }
}
