// Unsafe, field updaters, method handles and reflection order what the plain access would, and no
// more. Only reflection freezes a final that it writes (JLS 17.5.3).
//
//   freezevm check SeenThrough.java --library=jdk
//     FenceByHandle: ok -1 | 2
//     SetterByHandle: forbidden -1 | 0 | 7
//     ConstructorByHandle: ok -1 | 7
//     ReflectiveFinal: ok -1 | 9
//     UnsafeFinal: forbidden -1 | 0 | 9
//     UnsafeRelease: ok -1 | 7
//     UpdaterLazy: ok 7, 7
//     HandleBoxes: ok 0 | 7
//     HandleOpaque: forbidden -1 | 0 | 7
//   freezevm check SeenThrough.java --library=jdk --model=jmm
//     FenceByHandle: forbidden -1 | 1 | 2
//     SetterByHandle: forbidden -1 | 0 | 7
//     ConstructorByHandle: ok -1 | 7
//     ReflectiveFinal: ok -1 | 9
//     UnsafeFinal: forbidden -1 | 0 | 9
//     UnsafeRelease: ok -1 | 7
//     UpdaterLazy: ok 7, 7
//     HandleBoxes: ok 0 | 7
//     HandleOpaque: forbidden -1 | 0 | 7
import static java.lang.invoke.MethodType.methodType;
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.*;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;
import sun.misc.Unsafe;

public class SeenThrough {
    static class Cell { int value; Cell next; }
    static class Setting { final int level; Setting(int level) { this.level = level; } }
    static class Memory { Cell cell; Setting setting; volatile int[] slot; }

    static final MethodHandle FENCE, SET_CELL, NEW_SETTING;
    static final VarHandle CELL;
    static final VarHandle BOXES = MethodHandles.arrayElementVarHandle(Object[].class);
    static final Field LEVEL;
    static final Unsafe U;
    static final long LEVEL_OFFSET, CELL_OFFSET;
    static final AtomicReferenceFieldUpdater<Memory, int[]> SLOT =
        AtomicReferenceFieldUpdater.newUpdater(Memory.class, int[].class, "slot");

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            FENCE = lookup.findStatic(VarHandle.class, "releaseFence", methodType(void.class));
            SET_CELL = lookup.findSetter(Memory.class, "cell", Cell.class);
            NEW_SETTING = lookup.findConstructor(Setting.class, methodType(void.class, int.class));
            CELL = lookup.findVarHandle(Memory.class, "cell", Cell.class);
            LEVEL = Setting.class.getDeclaredField("level");
            LEVEL.setAccessible(true);
            Field theUnsafe = Unsafe.class.getDeclaredField("theUnsafe");
            theUnsafe.setAccessible(true);
            U = (Unsafe) theUnsafe.get(null);
            LEVEL_OFFSET = U.objectFieldOffset(LEVEL);
            CELL_OFFSET = U.objectFieldOffset(Memory.class.getDeclaredField("cell"));
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static Cell seven() { Cell cell = new Cell(); cell.value = 7; return cell; }
    static int valueOf(Cell cell) { return cell == null ? -1 : cell.value; }
    static int levelOf(Setting setting) { return setting == null ? -1 : setting.level; }

    /** As Scala's List does. The machines keep the reader in order, and the language does not. */
    @JCStressTest @State @Outcome(id = {"-1", "2"}, expect = ACCEPTABLE)
    public static class FenceByHandle extends Memory {
        @Actor public void writer() throws Throwable { Cell c = new Cell(); c.next = new Cell(); FENCE.invoke(); cell = c; }
        @Actor public void reader(I_Result r) { Cell c = cell; r.r1 = c == null ? -1 : c.next == null ? 1 : 2; }
    }

    /** The call converts its first argument. */
    @JCStressTest @State @Outcome(id = {"-1", "7"}, expect = ACCEPTABLE)
    public static class SetterByHandle extends Memory {
        @Actor public void writer() throws Throwable { SET_CELL.invoke(this, seven()); }
        @Actor public void reader(I_Result r) { r.r1 = valueOf(cell); }
    }

    @JCStressTest @State @Outcome(id = {"-1", "7"}, expect = ACCEPTABLE)
    public static class ConstructorByHandle extends Memory {
        @Actor public void writer() throws Throwable { setting = (Setting) NEW_SETTING.invokeExact(7); }
        @Actor public void reader(I_Result r) { r.r1 = levelOf(setting); }
    }

    @JCStressTest @State @Outcome(id = {"-1", "9"}, expect = ACCEPTABLE)
    public static class ReflectiveFinal extends Memory {
        @Actor public void writer() throws Throwable { Setting s = new Setting(0); LEVEL.setInt(s, 9); setting = s; }
        @Actor public void reader(I_Result r) { r.r1 = levelOf(setting); }
    }

    @JCStressTest @State @Outcome(id = {"-1", "9"}, expect = ACCEPTABLE)
    public static class UnsafeFinal extends Memory {
        @Actor public void writer() throws Throwable {
            Setting s = (Setting) U.allocateInstance(Setting.class);
            U.putInt(s, LEVEL_OFFSET, 9);
            setting = s;
        }
        @Actor public void reader(I_Result r) { r.r1 = levelOf(setting); }
    }

    @JCStressTest @State @Outcome(id = {"-1", "7"}, expect = ACCEPTABLE)
    public static class UnsafeRelease extends Memory {
        @Actor public void writer() { U.putOrderedObject(this, CELL_OFFSET, seven()); }
        @Actor public void reader(I_Result r) { r.r1 = valueOf((Cell) CELL.getAcquire(this)); }
    }

    @JCStressTest @State @Outcome(id = "7, 7", expect = ACCEPTABLE)
    public static class UpdaterLazy extends Memory {
        int get() { if (slot == null) SLOT.compareAndSet(this, null, new int[] {7}); return slot[0]; }
        @Actor public void a(II_Result r) { r.r1 = get(); }
        @Actor public void b(II_Result r) { r.r2 = get(); }
    }

    @JCStressTest @State @Outcome(id = {"0", "7"}, expect = ACCEPTABLE)
    public static class HandleBoxes {
        final Object[] boxes = {0};
        @Actor public void writer() { BOXES.setRelease(boxes, 0, 7); }
        @Actor public void reader(I_Result r) { r.r1 = (int) BOXES.getAcquire(boxes, 0); }
    }

    /** Unsafe's own code for this mode is a volatile store. */
    @JCStressTest @State @Outcome(id = {"-1", "7"}, expect = ACCEPTABLE)
    public static class HandleOpaque extends Memory {
        @Actor public void writer() { CELL.setOpaque(this, seven()); }
        @Actor public void reader(I_Result r) { r.r1 = valueOf((Cell) CELL.getOpaque(this)); }
    }
}
