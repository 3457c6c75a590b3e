// What a program does by name, by reflection or through the library counts as if it were direct.
//
//   freezevm check Indirect.java --time-limit=100 --library=jdk
//     EnumByName: ok 1 true
//     EnumInSet: ok 0 true | 1 true
//     EnumAfterFile: ok 1 true
//     StaticByField: ok 0
//     StaticByHandle: ok 0
//     OwnLoader: unsupported (a loader of its own)
//     OwnLoaderAfterFile: unsupported (a loader of its own)
//     BootLoader: ok absent
//     SlashedName: ok absent
//     SeededByName notes: one seed
//     NamesLoudClass: ok loud done
//     DefaultGenerator: unsupported (random number)
//     NamedGenerator: unsupported (random number)
//     RandomByReference: unsupported (random number)
//     RandomByMethod: unsupported (random number)
//     AsksForPid: unsupported (pid)
//     TwoInstants: ok false | true
//     AwaitsDate: ok done
//     LiteralElsewhere: ok true
import java.io.File;
import java.lang.invoke.MethodHandles;
import java.time.Instant;
import java.util.*;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

public class Indirect {
    static volatile int flag;

    enum Seen {
        A;
        final int flag = Indirect.flag;
    }

    static class Late {
        static int x;
        static { if (flag == 0) x = 7; }
    }

    static class Loud {
        static { System.out.print("loud "); }
    }

    static class Refusing extends ClassLoader {
        @Override
        public Class<?> loadClass(String name) throws ClassNotFoundException { throw new ClassNotFoundException(name); }
    }

    static void readFile() { new File("absent.txt").exists(); }

    static void show(Seen seen) { System.out.println(seen.flag + " " + (seen == Seen.A)); }

    static void find(String name, ClassLoader loader) {
        try {
            Class.forName(name, true, loader);
            System.out.println("found");
        } catch (ClassNotFoundException e) {
            System.out.println("absent");
        }
    }
}

// In these five an initialiser first runs early, and is then left to the search.
class EnumByName {
    static class Holder { static final Indirect.Seen ONE = Indirect.Seen.valueOf("A"); }

    public static void main(String[] args) {
        Indirect.flag = 1;
        Indirect.show(Holder.ONE);
    }
}

class EnumInSet {
    static class Holder { static final Set<Indirect.Seen> ALL = EnumSet.allOf(Indirect.Seen.class); }

    public static void main(String[] args) {
        new Thread(() -> Indirect.flag = 1).start();
        Indirect.show(Holder.ALL.iterator().next());
    }
}

class EnumAfterFile {
    public static void main(String[] args) {
        Indirect.readFile();
        Indirect.flag = 1;
        Indirect.show(EnumByName.Holder.ONE);
    }
}

class StaticByField {
    public static void main(String[] args) throws Exception {
        Indirect.flag = 1;
        if (args.length > 0) Indirect.Late.x++;
        System.out.println(Indirect.Late.class.getDeclaredField("x").getInt(null));
    }
}

class StaticByHandle {
    public static void main(String[] args) throws Throwable {
        Indirect.flag = 1;
        if (args.length > 0) Indirect.Late.x++;
        System.out.println((int) MethodHandles.lookup().findStaticGetter(Indirect.Late.class, "x", int.class).invokeExact());
    }
}

class OwnLoader {
    public static void main(String[] args) { Indirect.find("Indirect$Loud", new Indirect.Refusing()); }
}

class OwnLoaderAfterFile {
    public static void main(String[] args) {
        Indirect.readFile();
        OwnLoader.main(args);
    }
}

class BootLoader {
    public static void main(String[] args) { Indirect.find("Indirect$Loud", null); }
}

class SlashedName {
    public static void main(String[] args) {
        Indirect.readFile();
        Indirect.find("java/lang/String", null);
    }
}

class SeededByName {
    static class Dice { static int thrown = new Random().nextInt(2); }

    public static void main(String[] args) throws Exception {
        System.out.println(Class.forName("SeededByName$Dice").getDeclaredField("thrown").getInt(null));
    }
}

class NamesLoudClass {
    static class Plugins {
        static int count;
        static {
            Indirect.readFile();
            try { Class.forName("Indirect$Loud"); } catch (ClassNotFoundException e) {}
        }
    }

    public static void main(String[] args) {
        Plugins.count = 1;
        System.out.println("done");
    }
}

class DefaultGenerator {
    public static void main(String[] args) { System.out.println(RandomGenerator.getDefault().nextInt(2)); }
}

class NamedGenerator {
    public static void main(String[] args) { System.out.println(RandomGenerator.of("L64X128MixRandom").nextInt(2)); }
}

class RandomByReference {
    public static void main(String[] args) {
        Supplier<Random> dice = ThreadLocalRandom::current;
        System.out.println(dice.get().nextInt(2));
    }
}

class RandomByMethod {
    public static void main(String[] args) throws Exception {
        System.out.println(((Random) ThreadLocalRandom.class.getMethod("current").invoke(null)).nextInt(2));
    }
}

class AsksForPid {
    public static void main(String[] args) { System.out.println(ProcessHandle.current().pid() % 2); }
}

class TwoInstants {
    public static void main(String[] args) { System.out.println(Instant.now().equals(Instant.now())); }
}

class AwaitsDate {
    public static void main(String[] args) {
        for (long end = new Date().getTime() + 2; new Date().getTime() < end;) {}
        System.out.println("done");
    }
}

class LiteralElsewhere {
    static class Other { static String text() { return "zq7"; } }

    public static void main(String[] args) {
        String made = new StringBuilder("zq").append(7).toString().intern();
        new Thread(() -> System.out.println(made == Other.text())).start();
    }
}
