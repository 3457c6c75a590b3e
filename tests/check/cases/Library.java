// Tests that go through the class library, and results of every type.
//
//   freezevm check Library.java
//     Types: ok true, -1, c, -2, 1.5, -0.25, 10000000000, [1, two]
//     Copies: ok 0, 0 | 0, 2 | 1, 0 | 1, 2
//     Clones: ok 0, 7 | 1, 7
//     Grid: ok -1 | 0 | 5
//     Statics: ok 0, 0 | 0, 1 | 1, 0 | 1, 1
//     Lambdas: ok -1 | 42
//     Locks: ok 1, 2 | 2, 1
//     Latch: ok 42
//     Locals: ok 1, 2
//     Maps: ok {1=a, 2=b}
//     LazyHolder: ok 42, 42
//   freezevm check Library.java --model=jmm
//     Types: ok true, -1, c, -2, 1.5, -0.25, 10000000000, [1, two]
//     Clones: ok 0, 7 | 1, 7
//     Grid: ok -2 | -1 | 0 | 5
//     Lambdas: ok -1 | 42
//     Locks: ok 1, 2 | 2, 1
//     Locals: ok 1, 2
//     Maps: ok {1=a, 2=b}
import static org.openjdk.jcstress.annotations.Expect.*;

import java.util.*;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntSupplier;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Library {
    @Outcome(expect = ACCEPTABLE)
    static class Memory {
        int data;
    }

    @Result
    public static class Everything {
        public boolean z; public byte b; public char c; public short s; public float f; public double d; public long j; public Object l;
        public String toString() { return z + ", " + b + ", " + c + ", " + s + ", " + f + ", " + d + ", " + j + ", " + l; }
    }

    @JCStressTest @State public static class Types extends Memory {
        double base = 0.5;
        @Actor public void a(Everything r) { r.z = true; r.b = -1; r.c = 'c'; r.s = -2; r.f = 5.5f % (data + 2); }
        @Actor public void b(Everything r) { r.d = -Math.pow(base, 2); r.j = 10_000_000_000L; r.l = new ArrayList<>(List.of(1, "two")); }
    }

    @JCStressTest @State public static class Copies extends Memory {
        final int[] from = {1, 2}, to = new int[2];
        @Actor public void a() { System.arraycopy(from, 0, to, 0, 2); }
        @Actor public void b(II_Result r) { r.r1 = to[0]; r.r2 = to[1]; }
    }

    @JCStressTest @State public static class Clones extends Memory {
        final int[] cells = {0, 7};
        @Actor public void a() { cells[0] = 1; }
        @Actor public void b(II_Result r) { int[] copy = cells.clone(); r.r1 = copy[0]; r.r2 = copy[1]; }
    }

    @JCStressTest @State public static class Grid extends Memory {
        int[][] grid;
        @Actor public void a() { int[][] made = new int[2][3]; made[1][2] = 5; grid = made; }
        @Actor public void b(I_Result r) { int[][] g = grid; int[] row = g == null ? null : g[1]; r.r1 = g == null ? -1 : row == null ? -2 : row[2]; }
    }

    @JCStressTest @State public static class Statics extends Memory {
        static int x, y;
        @Actor public void a(II_Result r) { x = 1; r.r1 = y; }
        @Actor public void b(II_Result r) { y = 1; r.r2 = x; }
    }

    @JCStressTest @State public static class Lambdas extends Memory {
        IntSupplier supplier;
        @Actor public void a() { int captured = data + 42; supplier = () -> captured; }
        @Actor public void b(I_Result r) { IntSupplier s = supplier; r.r1 = s == null ? -1 : s.getAsInt(); }
    }

    @JCStressTest @State public static class Locks extends Memory {
        final ReentrantLock lock = new ReentrantLock();
        int next() { lock.lock(); try { return ++data; } finally { lock.unlock(); } }
        @Actor public void a(II_Result r) { r.r1 = next(); }
        @Actor public void b(II_Result r) { r.r2 = next(); }
    }

    @JCStressTest @State public static class Latch extends Memory {
        final CountDownLatch done = new CountDownLatch(1);
        @Actor public void a(I_Result r) throws InterruptedException { done.await(); r.r1 = data; }
        @Actor public void b() { data = 42; done.countDown(); }
    }

    @JCStressTest @State public static class Locals extends Memory {
        final ThreadLocal<Integer> local = new ThreadLocal<>();
        @Actor public void a(II_Result r) { local.set(1); r.r1 = local.get(); }
        @Actor public void b(II_Result r) { local.set(2); r.r2 = local.get(); }
    }

    @JCStressTest @State public static class Maps extends Memory {
        final Map<Integer, String> map = new HashMap<>();
        @Actor public synchronized void a() { map.put(1, "a"); }
        @Actor public synchronized void b() { map.put(2, "b"); }
        @Arbiter public void last(L_Result r) { r.r1 = map; }
    }

    @JCStressTest @State public static class LazyHolder extends Memory {
        static class Holder { static int[] cells = {42}; }
        @Actor public void a(II_Result r) { r.r1 = Holder.cells[0]; }
        @Actor public void b(II_Result r) { r.r2 = Holder.cells[0]; }
    }
}
