import org.openjdk.jmh.annotations.*;

// A memoizing supplier, as Guava's: its constructor has a volatile store, and it holds a lambda.
@State(Scope.Thread)
public class Memo {
    static final class Memoizer {
        volatile Runnable delegate;

        Memoizer(Runnable delegate) { this.delegate = delegate; }
    }

    int calls;

    @Benchmark
    public Object make() {
        return new Memoizer(() -> calls++);
    }
}
