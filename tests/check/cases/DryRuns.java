// What an initialiser does decides when it runs.
//
//   freezevm check DryRuns.java --time-limit=400 --engine=jit
//     InitThroughLambda: ok 1
//     InitReadsProperty: ok on
//     ThreadOfInitialiser: ok ran
//     Subclassed: incomplete done (blocks at)
//     Harmless: ok 7
//     Harmless notes: none
//     WrittenLater: ok 0 | 1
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
    static volatile Runnable task;
    static { new Thread(() -> { while (task == null) {} task.run(); }).start(); }
    public static void main(String[] a) { task = () -> System.out.println("ran"); }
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

// A class that makes its subclass is in a circle with it, and two threads can deadlock there.
class Subclassed {
    static class Shape { static final Shape UNIT = new Shape(), ROUND = new Circle(); }
    static class Circle extends Shape { static final Circle SMALL = new Circle(); }
    static Object a, b;
    public static void main(String[] args) throws Exception {
        Thread t = new Thread(() -> a = Circle.SMALL);
        t.start();
        b = Shape.UNIT;
        t.join();
        System.out.println("done");
    }
}
