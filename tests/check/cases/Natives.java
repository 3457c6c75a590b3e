// What the runtime does in C++, and the checker does again.
//
//   freezevm check Natives.java --time-limit=400 --library=small
//     SuperClone: ok -1 | 7
//     VirtualClone: ok -1 | 7
//     ArrayClone: ok 3
//     Throws: ok false
//     Interns: ok true, true
//     InternsTogether: ok true
//     AtomicArray: ok -1 | 0
//     FenceThenDependentRead: ok -1 | 9
//     FenceThenDependentRead only in language: 0
//     Joins: ok 1
//     Abandons: unsupported (does not join)
//   freezevm check Natives.java --time-limit=400 --library=small --model=jmm
//     SuperClone: ok -1 | 7
//     VirtualClone: ok -1 | 7
//     AtomicArray: ok -1 | 0
//     FenceThenDependentRead: forbidden -1 | 0 | 9
//   freezevm check Natives.java --time-limit=400 --library=small --model=x86-tso --test Order
//     CopyOrder: ok 0, 0 | 0, 1 | 1, 1
//     CloneOrder: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//   freezevm check Natives.java --time-limit=400 --library=small --test Through
//     ThroughNative: ok ... 1, 0
//     ThroughArithmetic: ok 0, 0 | 1, 1
import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Natives {
    @Outcome(expect = ACCEPTABLE)
    static class Anything {}

    static class Box implements Cloneable {
        final int value;
        Box(int value) { this.value = value; }
        Box bySuper() { try { return (Box) super.clone(); } catch (CloneNotSupportedException e) { return null; } }
        Box byDispatch() { try { return (Box) clone(); } catch (CloneNotSupportedException e) { return null; } }
    }

    // A copy is frozen, so even a race shows its finals.
    @Outcome(id = {"-1", "7"}, expect = ACCEPTABLE)
    static class Copied {
        Box original = new Box(7), shared;
        int look() { Box box = shared; return box == null ? -1 : box.value; }
    }

    @JCStressTest @State public static class SuperClone extends Copied {
        @Actor public void writer() { shared = original.bySuper(); }
        @Actor public void reader(I_Result r) { r.r1 = look(); }
    }

    @JCStressTest @State public static class VirtualClone extends Copied {
        @Actor public void writer() { shared = original.byDispatch(); }
        @Actor public void reader(I_Result r) { r.r1 = look(); }
    }

    @JCStressTest @State public static class ArrayClone extends Anything {
        Object[] rows = new int[][] {{3}};
        @Actor public void only(I_Result r) { r.r1 = ((int[]) rows.clone()[0]).clone()[0]; }
    }

    // Upwards.
    @JCStressTest @State public static class CopyOrder extends Anything {
        final byte[] ones = {1, 1, 1, 1, 1, 1, 1}, to = new byte[7];
        @Actor public void writer() { System.arraycopy(ones, 0, to, 0, 7); }
        @Actor public void reader(II_Result r) { byte[] a = to; int last = a[6]; VarHandle.loadLoadFence(); r.r2 = a[0]; r.r1 = last; }
    }

    // By address, so the superclass's field is read first.
    @JCStressTest @State public static class CloneOrder extends Anything {
        static class Base implements Cloneable {
            long data;
            Object copy() { try { return clone(); } catch (CloneNotSupportedException e) { return null; } }
        }
        static class Sub extends Base { long flag; }
        final Sub sub = new Sub();
        @Actor public void writer() { Sub s = sub; s.data = 1; VarHandle.storeStoreFence(); s.flag = 1; }
        @Actor public void reader(JJ_Result r) { Sub c = (Sub) sub.copy(); r.r1 = c.flag; r.r2 = c.data; }
    }

    @JCStressTest @State public static class Throws extends Anything {
        int zero, sink;
        @Actor public void only(Z_Result r) {
            Object[] caught = new Object[2];
            for (int i = 0; i < 3; i++) {
                try { sink = 1 / zero; } catch (ArithmeticException e) { caught[i & 1] = e; }
            }
            r.r1 = caught[0] == caught[1];
        }
    }

    @JCStressTest @State public static class Interns extends Anything {
        int number = 2;
        String literal() { return "seen 2"; }
        @Actor public void only(ZZ_Result r) {
            String text = "never seen " + number;
            r.r1 = text.intern() == text;
            r.r2 = ("seen " + number).intern() == literal();
        }
    }

    @JCStressTest @State public static class InternsTogether extends Anything {
        int number = 2;
        String first, second;
        @Actor public void a() { first = ("both " + number).intern(); }
        @Actor public void b() { second = ("both " + number).intern(); }
        @Arbiter public void compare(Z_Result r) { r.r1 = first == second; }
    }

    // Until the final-field rule has its say, the search lets the array be null.
    @JCStressTest @State @Outcome(id = {"-1", "0"}, expect = ACCEPTABLE)
    public static class AtomicArray {
        AtomicIntegerArray shared;
        @Actor public void writer() { shared = new AtomicIntegerArray(1); }
        @Actor public void reader(I_Result r) { var array = shared; r.r1 = array == null ? -1 : array.get(0); }
    }

    // In the language a fence needs a partner. Arm's address dependency is none.
    @JCStressTest @State @Outcome(id = {"-1", "9"}, expect = ACCEPTABLE)
    public static class FenceThenDependentRead {
        int[] shared;
        @Actor public void writer() { int[] fresh = {9}; VarHandle.releaseFence(); shared = fresh; }
        @Actor public void reader(I_Result r) { int[] seen = shared; r.r1 = seen == null ? -1 : seen[0]; }
    }

    // The index comes from the flag. Only arithmetic is sure to keep that dependency.
    static class Indexed extends Anything {
        final int[] data = new int[2];
        long flag;
        void publish() { data[1] = 1; VarHandle.storeStoreFence(); flag = 1; }
        void look(II_Result r, int[] cells, int index) { r.r1 = index; r.r2 = cells[index]; }
    }

    @JCStressTest @State public static class ThroughArithmetic extends Indexed {
        @Actor public void writer() { publish(); }
        @Actor public void reader(II_Result r) { look(r, data, (int) flag); }
    }

    @JCStressTest @State public static class ThroughNative extends Indexed {
        @Actor public void writer() { publish(); }
        @Actor public void reader(II_Result r) { look(r, data, (int) Math.pow(flag, 3)); }
    }

    @JCStressTest @State public static class Joins extends Anything {
        int x;
        @Actor public void only(I_Result r) throws InterruptedException {
            Thread helper = new Thread(() -> x = 1);
            helper.start();
            helper.join();
            r.r1 = x;
        }
    }

    @JCStressTest @State public static class Abandons extends Anything {
        @Actor public void only(I_Result r) { new Thread(() -> r.r1 = 1).start(); }
    }
}
