// Every way to store a reference, each with a new object that only an old one then refers to.

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;

public class OldAndYoung {
    static final int HOLDERS = 500;
    static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(Object[].class);
    static Object garbage;

    static final class Holder {
        Object plain;
        volatile Object shared;
        final AtomicReference<Object> swapped = new AtomicReference<>();
        final AtomicReference<Object> compared = new AtomicReference<>();
        final Object[] small = new Object[4];
        final Object[] medium = new Object[100];
        final int[][] checked = new int[2][];
        Object[] cloned;
        final Object late;

        // Collections fall between its allocation and its last store.
        Holder(int value) {
            for (int i = 0; i < 4; i++) garbage = new long[100];
            late = box(value);
        }
    }

    static int[] box(int value) { return new int[] {value}; }

    static int valueOf(Object box) { return ((int[]) box)[0]; }

    static void fill(Holder holder, Object[] large, int slot, int value) {
        holder.plain = box(value);
        holder.shared = box(value + 1);
        holder.swapped.getAndSet(box(value + 2));
        holder.compared.compareAndSet(holder.compared.get(), box(value + 3));
        holder.small[value & 3] = box(value + 4);
        ELEMENT.setRelease(holder.medium, 99, box(value + 5));
        System.arraycopy(new Object[] {box(value + 6), box(value + 7)}, 0, holder.medium, 62, 2);
        System.arraycopy(new Object[] {box(value + 8)}, 0, holder.checked, 1, 1);
        Arrays.fill(holder.medium, 1, 3, box(value + 9));
        holder.cloned = holder.medium.clone();
        large[slot * 64] = box(value + 10);
    }

    static long sum(Holder holder, Object[] large, int slot, int value) {
        return (long) valueOf(holder.plain) + valueOf(holder.shared) + valueOf(holder.swapped.get())
            + valueOf(holder.compared.get()) + valueOf(holder.small[value & 3])
            + valueOf(holder.medium[99]) + valueOf(holder.medium[62]) + valueOf(holder.cloned[63])
            + valueOf(holder.checked[1]) + valueOf(holder.medium[2]) + valueOf(large[slot * 64])
            + valueOf(holder.late);
    }

    public static void main(String[] arguments) {
        Holder[] holders = new Holder[HOLDERS];
        Object[] large = new Object[HOLDERS * 64];
        for (int i = 0; i < HOLDERS; i++) holders[i] = new Holder(i);
        System.gc();
        for (int round = 0; round < 16; round++) {
            for (int i = 0; i < HOLDERS; i++) {
                if (i % 4 == 0) holders[i] = new Holder(round + i);
                fill(holders[i], large, i, round * i);
            }
            for (int i = 0; i < 400; i++) garbage = new byte[4000];
            long total = 0;
            for (int i = 0; i < HOLDERS; i++) total += sum(holders[i], large, i, round * i);
            System.out.println(total);
        }
    }
}
