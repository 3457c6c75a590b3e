// Loads and stores that look redundant or invariant, and are not.

import static support.Report.*;

import java.lang.invoke.*;

public class Aliasing {
    static class Box {
        int value;
        byte narrow;
        Box next;
    }

    static class SubBox extends Box {}

    static final VarHandle VALUE = handle();
    static final Box SHARED = new Box();
    static int global;

    static VarHandle handle() {
        try {
            return MethodHandles.lookup().findVarHandle(Box.class, "value", int.class);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static int fields(Box a, SubBox b) {
        a.value = 1;
        b.value = 2;
        b.narrow = (byte) (a.value * 100);
        return a.value * 1000 + b.narrow;
    }

    static int elements(int[] a, int[] b, int i, int j) {
        a[i] = 5;
        b[j] = 6;
        int first = a[i];
        System.arraycopy(b, 0, a, 1, 2);
        return first * 100 + a[i] * 10 + b[1];
    }

    static int covariant(Object[] a, String[] b) {
        b[0] = "one";
        a[0] = "three";
        return b[0].length();
    }

    static int throughHandle(Box box) {
        box.value = 3;
        VALUE.getAndAdd(box, 4);
        int seen = box.value;
        box.value = 20;
        return seen + (int) VALUE.get(box);
    }

    static int throughHeap(Box holder) {
        Box fresh = new Box();
        holder.next = fresh;
        fresh.value = 1;
        if (SHARED.next != null) SHARED.next.value++;
        return fresh.value;
    }

    static int inLoop(Box read, Box written, int trips) {
        int sum = 0;
        for (int i = 0; i < trips; i++) {
            sum += read.value + global;
            if (i == 1) written.value += 3;
            if (i == 2) global++;
        }
        return sum;
    }

    static int storeBeforeFault(Box box, int divisor) {
        try {
            box.value = 1;
            box.value = 2 / divisor;
            box.value = 3;
        } catch (ArithmeticException e) {
            box.value += 10;
        }
        return box.value;
    }

    static int guardedInvariant(Object maybeBox, int divisor) {
        int sum = 0;
        for (int i = 0; i < 3; i++) {
            if (maybeBox instanceof Box box) sum += box.value;
            if (divisor != 0) sum += 100 / divisor;
        }
        return sum;
    }

    static int swapped(int a, int b, int c, int trips) {
        int last = 0;
        for (int i = 0; i < trips; i++) {
            last = a;
            a = b;
            b = c;
            c = last;
        }
        return ((a * 10 + b) * 10 + c) * 10 + last;
    }

    public static void main(String[] args) {
        SubBox sub = new SubBox();
        int[] ints = new int[3];
        String[] texts = new String[1];
        hot("fields", round -> fields(late(round) ? sub : SHARED, sub));
        hot("elements",
            round -> elements(ints, round % 2 == 0 ? ints : new int[3], round % 3, round / 3 % 3));
        hot("covariant", round -> covariant(late(round) ? texts : new Object[1], texts));
        hot("handle", round -> throughHandle(new Box()));
        hot("heap", round -> throughHeap(round % 3 == 0 ? SHARED : sub));
        hot("loop", round -> inLoop(sub, late(round) ? sub : SHARED, 4) + inLoop(null, null, 0));
        hot("fault", round -> storeBeforeFault(sub, late(round) ? 0 : 1));
        Object[] subjects = {sub, ints, null};
        hot("guarded", round -> guardedInvariant(subjects[late(round) ? 2 : round % 2], round % 3));
        hot("swapped", round -> swapped(1, 2, 3, round % 5));
    }
}
