// Class loaders of the program's own, resources, services and modules.
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.*;
import java.util.jar.*;

public class Loaders {
    public static class Counter implements LongSupplier {
        static int calls;

        public long getAsLong() {
            long sum = ++calls;
            for (int i = 0; i < 50_000; i++) sum += Step.of(i).get();
            return sum;
        }
    }

    static class Step {
        static Supplier<Integer> of(int i) { return () -> i & 1; }
    }

    public static class Needy implements IntUnaryOperator {
        public int applyAsInt(int i) { return i == 0 ? 0 : Step.of(i).get(); }
    }

    static byte[] bytesOf(String name) throws java.io.IOException {
        try (InputStream in = Loaders.class.getResourceAsStream(name + ".class")) {
            return in.readAllBytes();
        }
    }

    /** Defines the classes that it is given itself, and denies the program's others. */
    static class Island extends ClassLoader {
        final Set<String> own;

        Island(String... own) {
            super(null);
            this.own = Set.of(own);
        }

        protected Class<?> findClass(String name) throws ClassNotFoundException {
            try {
                if (!own.contains(name)) throw new ClassNotFoundException(name);
                return define(name, bytesOf(name));
            } catch (java.io.IOException unreadable) {
                throw new ClassNotFoundException(name, unreadable);
            }
        }

        Class<?> define(String name, byte[] bytes) {
            return defineClass(name, bytes, 0, bytes.length);
        }

        Object make(String name) throws Exception {
            return loadClass(name).getConstructor().newInstance();
        }
    }

    static void attempt(Callable<Object> action) {
        try {
            System.out.println(action.call());
        } catch (Throwable thrown) {
            System.out.println(thrown.getClass().getName());
        }
    }

    static void ownLoaders() throws Exception {
        for (int i = 0; i < 2; i++) {
            Island island = new Island("Loaders$Counter", "Loaders$Step");
            LongSupplier counter = (LongSupplier) island.make("Loaders$Counter");
            attempt(() -> counter.getAsLong() + counter.getAsLong());
            attempt(() -> (Counter) counter);
            attempt(
                () -> Class.forName("[[LLoaders$Step;", false, island).getClassLoader() == island);
            attempt(() -> island.define("Loaders$Step", bytesOf("Loaders$Step")));
        }
        IntUnaryOperator needy =
            (IntUnaryOperator) new Island("Loaders$Needy").make("Loaders$Needy");
        attempt(() -> needy.applyAsInt(0));
        attempt(() -> needy.applyAsInt(1));
        attempt(() -> new Island().define("Other", bytesOf("Loaders$Step")));
        attempt(() -> new Island().define(null, new byte[9]));
        Class<?> hidden = MethodHandles.lookup()
                              .defineHiddenClass(bytesOf("Loaders$Counter"), true)
                              .lookupClass();
        attempt(()
                    -> hidden.isHidden() + " "
                + ((LongSupplier) hidden.getConstructor().newInstance()).getAsLong());
    }

    static void jars() throws Exception {
        Path jar = Files.createTempFile("loaders", ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("Loaders$Counter", "Loaders$Step")) {
                out.putNextEntry(new JarEntry(name + ".class"));
                out.write(bytesOf(name));
            }
            out.putNextEntry(new JarEntry("META-INF/services/java.util.function.LongSupplier"));
            out.write("Loaders$Counter\n".getBytes());
        }
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            for (LongSupplier service : ServiceLoader.load(LongSupplier.class, loader))
                attempt(() -> service.getAsLong() + " " + (service instanceof Counter));
        }
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            attempt(()
                        -> Files.readString(
                            zip.getPath("META-INF/services/java.util.function.LongSupplier")));
        }
        Files.delete(jar);
    }

    static void builtInLoaders() {
        for (Class<?> type : List.of(
                 int[].class, java.util.logging.Level.class, java.sql.Date.class, Loaders.class)) {
            ClassLoader loader = type.getClassLoader();
            attempt(()
                        -> type.getModule().getName() + " "
                    + (loader == null ? null : loader.getName()));
        }
        attempt(() -> Class.forName("Loaders", false, null));
        attempt(() -> Class.forName("java.sql.Date", false, null));
        attempt(() -> ClassLoader.getPlatformClassLoader().loadClass("Loaders"));
        attempt(() -> ClassLoader.getSystemClassLoader().loadClass("java.sql.Date").getPackage());
        attempt(() -> String.class.getResource("String.class") + " " + String.class.getPackage());
        attempt(() -> String.class.getResourceAsStream("String.class").read());
        attempt(()
                    -> Object.class.getModule().getDescriptor().name()
                + Object.class.getModule().isExported("sun.nio.ch"));
        attempt(
            ()
                -> Path
                    .of(Loaders.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                    .getFileName());
        attempt(
            ()
                -> StackWalker.getInstance().walk(
                    frames -> frames.map(StackWalker.StackFrame::getMethodName).skip(1).toList()));
    }

    public static void main(String[] arguments) throws Exception {
        builtInLoaders();
        ownLoaders();
        jars();
    }
}
