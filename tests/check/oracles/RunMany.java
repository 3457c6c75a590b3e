import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/**
 * Runs many programs in one virtual machine, each time with fresh classes. The arguments are their
 * folder, the runs of each, and their names. It prints a line for each distinct output: the name,
 * and then the output with spaces for its newlines.
 */
public class RunMany {
    private static final InheritableThreadLocal<ByteArrayOutputStream> OUTPUT =
        new InheritableThreadLocal<>();

    public static void main(String[] args) throws Exception {
        PrintStream report = System.out;
        System.setOut(new PrintStream(new OutputStream() {
            @Override
            public void write(int b) {
                OUTPUT.get().write(b);
            }

            @Override
            public void write(byte[] bytes, int from, int length) {
                OUTPUT.get().write(bytes, from, length);
            }
        }));
        URL[] folder = {Path.of(args[0]).toUri().toURL()};
        for (String name : Arrays.copyOfRange(args, 2, args.length)) {
            Set<String> outputs = new TreeSet<>();
            for (int i = Integer.parseInt(args[1]); i > 0; i--) outputs.add(run(folder, name));
            for (String output : outputs) report.println(name + " " + output.replace('\n', ' '));
        }
    }

    private static String run(URL[] folder, String name) throws Exception {
        OUTPUT.set(new ByteArrayOutputStream());
        try (URLClassLoader loader = new URLClassLoader(folder, null)) {
            Method main = loader.loadClass(name).getMethod("main", String[].class);
            main.setAccessible(true);
            ThreadGroup group = new ThreadGroup(name);
            new Thread(group, () -> {
                try {
                    main.invoke(null, (Object) new String[0]);
                } catch (ReflectiveOperationException e) {
                    System.out.println(e.getCause());
                }
            }).start();
            while (hasThreads(group, false)) Thread.yield();
            String output = OUTPUT.get().toString();
            // A daemon may still load a class. One that is stuck is left behind.
            for (int i = 0; i < 5 && hasThreads(group, true); i++) Thread.sleep(1);
            return output;
        }
    }

    /** One that starts another and ends may be missed between two looks, so it looks twice. */
    private static boolean hasThreads(ThreadGroup group, boolean daemons) {
        for (int look = 0; look < 2; look++) {
            Thread[] threads = new Thread[8];
            for (int i = group.enumerate(threads) - 1; i >= 0; i--) {
                if (threads[i].isDaemon() == daemons) return true;
            }
        }
        return false;
    }
}
