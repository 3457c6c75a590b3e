// Tests that only the JDK's own class library can run.
//
//   freezevm check JdkLibrary.java --time-limit=400 --library=jdk
//     ByUpdater: ok 7, 7
//     ByReflection: ok -1 | 9
//     ByUnsafe: forbidden -1 | 0 | 2
//     FenceByHandle: ok -1 | 2
//     RacyLatch: ok 1
//     WideView: ok -1 | 0
//     WideView notes: none
//     MixedSizes: ok -1 | 0
//     MixedSizes notes: several array elements
//     NativeMemory: ok 0, 1 | 1, 0
//   freezevm check JdkLibrary.java --time-limit=400 --library=jdk --model=jmm --test ByReflection|RacyLatch
//     ByReflection: ok -1 | 9
//     RacyLatch: ok 1
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.*;
import java.lang.reflect.Field;
import java.nio.*;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;
import sun.misc.Unsafe;

public class JdkLibrary {
    @Outcome(expect = ACCEPTABLE)
    static class Anything {}

    static class Setting { final int level; Setting(int level) { this.level = level; } }

    static Field opened(Class<?> type, String name) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new Error(e);
        }
    }

    @JCStressTest @State public static class ByUpdater extends Anything {
        static final AtomicReferenceFieldUpdater<ByUpdater, int[]> SLOT = AtomicReferenceFieldUpdater.newUpdater(ByUpdater.class, int[].class, "slot");
        volatile int[] slot;
        int get() { if (slot == null) SLOT.compareAndSet(this, null, new int[] {7}); return slot[0]; }
        @Actor public void a(II_Result r) { r.r1 = get(); }
        @Actor public void b(II_Result r) { r.r2 = get(); }
    }

    // A freeze follows a reflective write of a final (JLS 17.5.3).
    @JCStressTest @State @Outcome(id = {"-1", "9"}, expect = ACCEPTABLE)
    public static class ByReflection {
        static final Field LEVEL = opened(Setting.class, "level");
        Setting shared;
        @Actor public void writer() throws Exception { Setting s = new Setting(0); LEVEL.setInt(s, 9); shared = s; }
        @Actor public void reader(I_Result r) { Setting s = shared; r.r1 = s == null ? -1 : s.level; }
    }

    // None follows one by Unsafe.
    @JCStressTest @State @Outcome(id = {"-1", "2"}, expect = ACCEPTABLE)
    public static class ByUnsafe {
        final Unsafe unsafe;
        final long level;
        Setting shared;
        public ByUnsafe() throws Exception {
            unsafe = (Unsafe) opened(Unsafe.class, "theUnsafe").get(null);
            level = unsafe.objectFieldOffset(opened(Setting.class, "level"));
        }
        @Actor public void writer() throws Exception { Setting s = (Setting) unsafe.allocateInstance(Setting.class); unsafe.putInt(s, level, 2); shared = s; }
        @Actor public void reader(I_Result r) { Setting s = shared; r.r1 = s == null ? -1 : s.level; }
    }

    // As Scala's List fences its cells.
    @JCStressTest @State @Outcome(id = {"-1", "2"}, expect = ACCEPTABLE)
    public static class FenceByHandle {
        static final MethodHandle FENCE;
        static {
            try {
                FENCE = MethodHandles.lookup().findStatic(VarHandle.class, "releaseFence", MethodType.methodType(void.class));
            } catch (ReflectiveOperationException e) {
                throw new Error(e);
            }
        }
        static class Cell { Cell next; }
        Cell shared;
        @Actor public void writer() throws Throwable { Cell c = new Cell(); c.next = new Cell(); FENCE.invoke(); shared = c; }
        @Actor public void reader(I_Result r) { Cell c = shared; r.r1 = c == null ? -1 : c.next == null ? 1 : 2; }
    }

    // The count lies behind a final field.
    @JCStressTest @State public static class RacyLatch extends Anything {
        final AtomicReference<CountDownLatch> slot = new AtomicReference<>();
        CountDownLatch latch() { for (;;) { var latch = slot.getOpaque(); if (latch != null) return latch; } }
        @Actor public void maker() { slot.setOpaque(new CountDownLatch(1)); }
        @Actor public void reader(J_Result r) { r.r1 = latch().getCount(); }
    }

    @JCStressTest @State public static class WideView extends Anything {
        final ByteBuffer buffer = ByteBuffer.allocate(8);
        @Actor public void writer() { buffer.putInt(0, -1); }
        @Actor public void reader(I_Result r) { r.r1 = buffer.getInt(0); }
    }

    @JCStressTest @State public static class MixedSizes extends Anything {
        final ByteBuffer buffer = ByteBuffer.allocate(8);
        @Actor public void writer() { buffer.putInt(0, -1); }
        @Actor public void reader(I_Result r) { r.r1 = buffer.get(2); }
    }

    @JCStressTest @State public static class NativeMemory extends Anything {
        static final VarHandle LONGS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
        final ByteBuffer buffer = ByteBuffer.allocateDirect(8);
        @Actor public void a(JJ_Result r) { r.r1 = (long) LONGS.getAndAdd(buffer, 0, 1L); }
        @Actor public void b(JJ_Result r) { r.r2 = (long) LONGS.getAndAdd(buffer, 0, 1L); }
    }
}
