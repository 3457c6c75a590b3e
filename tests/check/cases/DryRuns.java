// What an initialiser does decides when it runs.
//
//   freezevm check DryRuns.java --time-limit=100 --engine=jit --test ^(?!Thread)
//     InitThroughLambda: ok 1
//     InitReadsProperty: ok on
//     Harmless: ok 7
//     Harmless notes: none
//     WrittenLater: ok 0 | 1
import java.util.concurrent.*;

public class DryRuns {}

// It reads another class's static through a lambda that captures nothing.
class InitThroughLambda {
    static int x;
    static class Lazy { static final int V = ((java.util.function.IntSupplier) () -> x).getAsInt(); }
    public static void main(String[] a) { x = 1; System.out.println(Lazy.V); }
}

// It reads the library's state, which main has changed.
class InitReadsProperty {
    static class Config { static final String MODE = System.getProperty("mode", "off"); }
    public static void main(String[] a) { System.setProperty("mode", "on"); System.out.println(Config.MODE); }
}

// It starts a thread, which has to be part of the search.
class ThreadOfInitialiser {
    static final ThreadPoolExecutor POOL = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    static { POOL.prestartCoreThread(); }
    public static void main(String[] a) { POOL.execute(() -> System.out.println("ran")); POOL.shutdown(); }
}

// It reads what no thread writes.
class Harmless {
    static int setting = 7;
    static class Lazy { static final int COPY = setting; }
    public static void main(String[] a) { System.out.println(Lazy.COPY); }
}

// The write is met only after the class has been initialised early, with another that needs it.
class WrittenLater {
    static int setting;
    static class Inner { static final int COPY = setting; }
    static class Outer { static final int COPY = Inner.COPY; }
    public static void main(String[] a) {
        new Thread(() -> setting = 1).start();
        System.out.println(Outer.COPY);
    }
}
