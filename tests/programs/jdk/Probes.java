// flags: --add-opens java.base/java.util=ALL-UNNAMED
// What libraries ask of the platform as they start, and the corners that they meet.
import static java.nio.file.StandardOpenOption.*;
import static support.Report.*;

import java.io.IOException;
import java.lang.invoke.*;
import java.lang.management.*;
import java.lang.reflect.Field;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.*;
import java.util.*;
import java.util.function.Supplier;

public class Probes extends ClassLoader {
    boolean flag;

    static class Broken {
        static int value = 1 / Integer.parseInt("0");
    }

    static Object boundByTheMetafactory() throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodType text = MethodType.methodType(String.class);
        CallSite site = LambdaMetafactory.metafactory(lookup, "get",
            MethodType.methodType(Supplier.class, String.class), text.generic(),
            lookup.findVirtual(String.class, "toUpperCase", text), text);
        return ((Supplier<?>) site.getTarget().invoke("abc")).get();
    }

    static Object read(Class<?> owner, String name, Object holder) throws Exception {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(holder);
    }

    @SuppressWarnings({"deprecation", "removal"})
    static boolean booleanWrittenAsAByte() throws Exception {
        var unsafe = (sun.misc.Unsafe) read(sun.misc.Unsafe.class, "theUnsafe", null);
        Probes holder = new Probes();
        long offset = unsafe.objectFieldOffset(Probes.class.getDeclaredField("flag"));
        unsafe.putByte(holder, offset, (byte) 2);
        return unsafe.getBoolean(holder, offset);
    }

    static String readOfATruncatedMapping() throws IOException {
        Path path = Files.createTempFile("mapped", null);
        try (FileChannel channel = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE)) {
            MappedByteBuffer buffer = channel.map(FileChannel.MapMode.READ_WRITE, 0, 1 << 17);
            channel.truncate(0);
            try {
                int value = buffer.get(70_000);
                Thread.yield(); // HotSpot throws a little later.
                return "read " + value;
            } catch (InternalError e) {
                return "InternalError";
            }
        }
    }

    static String startOfAMissingProgram() {
        try {
            return new ProcessBuilder("./no-such-program").start().toString();
        } catch (IOException e) {
            return "IOException";
        }
    }

    static String causeOfASecondUse() {
        for (;;) {
            try {
                return "read " + Broken.value;
            } catch (NoClassDefFoundError second) {
                return second.getCause().toString();
            } catch (ExceptionInInitializerError first) {
                show("first use", first.getCause());
            }
        }
    }

    static void beans() {
        RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
        show("runtime", runtime.getUptime() >= 0,
            runtime.getStartTime() <= System.currentTimeMillis(), runtime.getSpecVersion(),
            runtime.getInputArguments() != null);
        MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
        show("heap", heap.getUsed() >= 0, heap.getUsed() <= heap.getCommitted());
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        show("threads", threads.getCurrentThreadCpuTime() > 0, threads.getThreadCount() > 0);
    }

    public static void main(String[] args) throws Throwable {
        ask("metafactory", Probes::boundByTheMetafactory);
        ask("opened", () -> read(ArrayList.class, "size", new ArrayList<>(List.of("a"))));
        try {
            read(String.class, "value", "");
        } catch (RuntimeException e) {
            show("not opened", e.getClass());
        }
        ask("no name", () -> new Probes().findLoadedClass(null));
        ask("packages",
            ()
                -> Arrays.stream(Package.getPackages())
                    .anyMatch(p -> p.getName().equals("support")));
        ask("console", System::console);
        ask("device", () -> Files.readAllBytes(Path.of("/dev/null")).length);
        ask("boolean", Probes::booleanWrittenAsAByte);
        ask("user", () -> System.getProperty("user.name"));
        ask("mapping", Probes::readOfATruncatedMapping);
        ask("process", Probes::startOfAMissingProgram);
        ask("second use", Probes::causeOfASecondUse);
        beans();
    }
}
