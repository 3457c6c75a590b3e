package freezevm.suite;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Reads a chain of final fields in a loop, across what stops a plain load from being hoisted. */
@State(Scope.Thread)
@OperationsPerInvocation(FinalLoads.STEPS)
public class FinalLoads {
    static final int STEPS = 256;

    record Point(long x, long y) {}

    record Box(Point low, Point high) {}

    record Scene(Box bounds) {
        long area() { return (bounds.high.x - bounds.low.x) * (bounds.high.y - bounds.low.y); }
    }

    Scene scene = new Scene(new Box(new Point(1, 2), new Point(30, 40)));
    int steps = STEPS;
    volatile long offset;

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    static long opaque(long value) {
        return value;
    }

    @Benchmark
    public long overCall() {
        Scene local = scene;
        long sum = 0;
        for (int i = 0; i < steps; i++) sum += opaque(local.area());
        return sum;
    }

    @Benchmark
    public long overVolatile() {
        Scene local = scene;
        long sum = 0;
        for (int i = 0; i < steps; i++) sum += offset + local.area();
        return sum;
    }
}
