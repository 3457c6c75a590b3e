package freezevm.suite;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Constructs an object, reads it and drops it, which needs no allocation and no barrier. */
@State(Scope.Thread)
public class NotEscaping {
    long value = 42;

    @Benchmark
    public long plain2() {
        var object = new Fields.Plain2(value);
        return object.a + object.b;
    }

    @Benchmark
    public long final2() {
        var object = new Fields.Final2(value);
        return object.a + object.b;
    }

    @Benchmark
    public long volatile2() {
        var object = new Fields.Volatile2(value);
        return object.a + object.b;
    }

    @Benchmark
    public long final16() {
        var object = new Fields.Final16(value);
        return object.a + object.p;
    }
}
