package freezevm.suite;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Constructs an object and publishes it with a plain store. */
@State(Scope.Thread)
public class Escaping {
    long value = 42;
    Object published;

    @Benchmark
    public void plain1() {
        published = new Fields.Plain1(value);
    }

    @Benchmark
    public void final1() {
        published = new Fields.Final1(value);
    }

    @Benchmark
    public void volatile1() {
        published = new Fields.Volatile1(value);
    }

    @Benchmark
    public void plain2() {
        published = new Fields.Plain2(value);
    }

    @Benchmark
    public void final2() {
        published = new Fields.Final2(value);
    }

    @Benchmark
    public void volatile2() {
        published = new Fields.Volatile2(value);
    }

    @Benchmark
    public void plain4() {
        published = new Fields.Plain4(value);
    }

    @Benchmark
    public void final4() {
        published = new Fields.Final4(value);
    }

    @Benchmark
    public void volatile4() {
        published = new Fields.Volatile4(value);
    }

    @Benchmark
    public void plain8() {
        published = new Fields.Plain8(value);
    }

    @Benchmark
    public void final8() {
        published = new Fields.Final8(value);
    }

    @Benchmark
    public void volatile8() {
        published = new Fields.Volatile8(value);
    }

    @Benchmark
    public void plain16() {
        published = new Fields.Plain16(value);
    }

    @Benchmark
    public void final16() {
        published = new Fields.Final16(value);
    }

    @Benchmark
    public void volatile16() {
        published = new Fields.Volatile16(value);
    }
}
