// sun.misc.Unsafe, the field updaters, and the JDK's VarHandles over bytes.

import static support.Report.*;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.*;
import sun.misc.Unsafe;

public class UnsafeAccesses {
    static class Cell {
        static long total;
        final Object name;
        volatile int count;
        volatile long wide;
        volatile String text;
        boolean flag;
        char letter;
        double real;

        Cell() { name = "made"; }
    }

    static final Unsafe U = (Unsafe) theUnsafe();
    static final long NAME = offset("name"), COUNT = offset("count"), WIDE = offset("wide"),
                      FLAG = offset("flag"), LETTER = offset("letter"), REAL = offset("real");
    static final Object STATICS = U.staticFieldBase(field("total"));
    static final long TOTAL = U.staticFieldOffset(field("total"));

    static final AtomicIntegerFieldUpdater<Cell> COUNTS =
        AtomicIntegerFieldUpdater.newUpdater(Cell.class, "count");
    static final AtomicLongFieldUpdater<Cell> WIDES =
        AtomicLongFieldUpdater.newUpdater(Cell.class, "wide");
    static final AtomicReferenceFieldUpdater<Cell, String> TEXTS =
        AtomicReferenceFieldUpdater.newUpdater(Cell.class, String.class, "text");

    static final VarHandle INTS =
        MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    static final VarHandle LONGS =
        MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle OBJECTS = MethodHandles.arrayElementVarHandle(Object[].class);

    static Object theUnsafe() {
        try {
            Field field = Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            return field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static Field field(String name) {
        try {
            return Cell.class.getDeclaredField(name);
        } catch (NoSuchFieldException e) {
            throw new AssertionError(e);
        }
    }

    static long offset(String name) { return U.objectFieldOffset(field(name)); }

    /** Each write is read back the other way, so that no stale value may be kept. */
    static long fields(int round) throws InstantiationException {
        Cell cell = round % 2 == 0 ? new Cell() : (Cell) U.allocateInstance(Cell.class);
        mix(U.getObject(cell, NAME));
        cell.letter = 'a';
        U.putChar(cell, LETTER, (char) -round);
        U.putBooleanVolatile(cell, FLAG, round % 3 == 0);
        cell.real = round;
        U.putOrderedInt(cell, COUNT, round);
        mix(U.compareAndSwapInt(cell, COUNT, round & ~4, 7));
        mix(U.getAndAddLong(cell, WIDE, -round) + U.getAndSetLong(cell, WIDE, 3));
        mix(U.getLong(cell, REAL));
        mix(cell.flag);
        Cell.total = 1;
        U.getAndAddLong(STATICS, TOTAL, round);
        return cell.letter + cell.count + cell.wide + Cell.total;
    }

    static long updaters(int round) {
        Cell cell = late(round) ? null : new Cell();
        COUNTS.lazySet(cell, round);
        mix(TEXTS.compareAndSet(cell, round % 2 == 0 ? null : "", "set"));
        mix(cell.text);
        return COUNTS.incrementAndGet(cell) + WIDES.accumulateAndGet(cell, round, Math::max);
    }

    static long views(int round) {
        byte[] bytes = new byte[16];
        INTS.set(bytes, round % 14, round * 0x01020304);
        mix((int) INTS.getAndAdd(bytes, round % 5 * 2, 5));
        return (long) LONGS.get(ByteBuffer.wrap(bytes), round % 9) + bytes[3];
    }

    static void nativeMemory() {
        long block = U.allocateMemory(16);
        U.setMemory(block, 16, (byte) 1);
        U.putLong(block + 3, 0x1122334455667788L);
        block = U.reallocateMemory(block, 64);
        short[] copy = new short[8];
        U.copyMemory(null, block, copy, Unsafe.ARRAY_SHORT_BASE_OFFSET, 16);
        show("native", copy, U.getInt(block + 5));
        U.freeMemory(block);
        ByteBuffer direct = ByteBuffer.allocateDirect(16);
        direct.asShortBuffer().put(copy);
        show("direct", (boolean) LONGS.compareAndSet(direct, 8, 0L, 1L), direct.getLong(2));
    }

    public static void main(String[] arguments) {
        hot("fields", UnsafeAccesses::fields);
        hot("updaters", UnsafeAccesses::updaters);
        hot("views", UnsafeAccesses::views);
        nativeMemory();
        ask("abstract", () -> U.allocateInstance(Number.class));
        ask("boxed", () -> {
            Object[] cells = {1};
            return (int) OBJECTS.getAndSet(cells, 0, 2L) + " " + cells[0];
        });
        VarHandle texts = MethodHandles.arrayElementVarHandle(String[].class);
        attempt("boxed in vain", () -> texts.set(new String[1], 0, 1));
        ask("unboxed in vain", () -> (int) texts.get(new String[1], 0));
        ask("exact", () -> (int) INTS.withInvokeExactBehavior().get(new byte[4], 0));
        ask("inexact", () -> (long) INTS.withInvokeExactBehavior().get(new byte[4], 0));
        ask("as a method handle",
            () -> INTS.toMethodHandle(VarHandle.AccessMode.GET).invoke(new byte[] {0, 0, 1, 0}, 0));
    }
}
