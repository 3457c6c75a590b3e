// Methods that should compile to the plain access. tests/cli/test_folding.py reads their listings.
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.*;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import sun.misc.Unsafe;

public class Folded {
    static int total;
    int plain;
    volatile int shared;

    static final Unsafe U;
    static final long PLAIN;
    static final Field FIELD;
    static final VarHandle VARIABLE, STATIC;
    static final MethodHandle GETTER, READ, BOUND;
    static final AtomicIntegerFieldUpdater<Folded> UPDATER =
        AtomicIntegerFieldUpdater.newUpdater(Folded.class, "shared");

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            Field theUnsafe = Unsafe.class.getDeclaredField("theUnsafe");
            theUnsafe.setAccessible(true);
            U = (Unsafe) theUnsafe.get(null);
            FIELD = Folded.class.getDeclaredField("plain");
            FIELD.setAccessible(true);
            PLAIN = U.objectFieldOffset(FIELD);
            VARIABLE = lookup.findVarHandle(Folded.class, "plain", int.class);
            STATIC = lookup.findStaticVarHandle(Folded.class, "total", int.class);
            GETTER = lookup.findGetter(Folded.class, "plain", int.class);
            READ = lookup.findVirtual(Folded.class, "read", methodType(int.class, int.class));
            BOUND = MethodHandles.insertArguments(READ, 1, 0);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    final int read(int more) { return plain + more; }

    int byUnsafe() { return U.getInt(this, PLAIN); }
    int byField() throws IllegalAccessException { return FIELD.getInt(this); }
    int byVarHandle() { return (int) VARIABLE.get(this); }
    int byStaticVarHandle() { return (int) STATIC.getAcquire(); }
    int byUpdater() { return UPDATER.get(this); }
    int byGetter() throws Throwable { return (int) GETTER.invokeExact(this); }
    long byConversion() throws Throwable { return (long) BOUND.invoke(this); }
}
