// What main does before it starts a thread runs for real, if the search cannot follow it. Most of
// these read this file, whose first word is `What`.
//
//   freezevm check Prologues.java --time-limit=100
//     ReadsFile: ok first What 1 | first What 4 | first What 5
//     ReadsFile notes: main ran once and for real
//     ReadsFile races: ReadsFile.count
//     DeepStart: ok 1099511627793 8
//     PublishesLater: ok -1 | 4
//     InitialisesInOrder: ok loud 5 0 4 1
//     ListsConstants: ok first loud true
//     KeepsHandle: ok 0 | 5
//     StartsByReflection: ok 1 | 2
//     RacesInBuffer: ok 1 | 2
//     FillsByNative: ok 47
//     StartsInConstructor: ok -1 | 4
//     CachesOffset: ok 1 1
//     CachesOffset only in language: uncaught java.lang.AssertionError
//     StartsPool: ok 4
//     InterruptsItself: ok interrupted
//     ComputesLong: ok 999999
//     FillsTable: ok 299999
//     UsesLibrary: ok 1 1 false
//     NeverStarts: ok What
//     LacksFile: forbidden uncaught java.io.FileNotFoundException
//     ReadsTooLate: unsupported (native method)
//     ReadsInput: unsupported (standard stream)
//     ReadsDevice: unsupported (a device)
//     BypassesOut: unsupported (FileOutputStream.write)
//     WritesFile: unsupported (for writing)
//     WritesAtRandom: unsupported (for writing)
//     DeletesFile: unsupported (delete0)
//     MayParkForEver: unsupported (block for ever)
//     WaitsLong: ok false
//     DrawsSecret: unsupported (random number)
//   freezevm check Prologues.java --time-limit=100 --freeze=none --test PublishesLater|StartsInConstructor
//     StartsInConstructor: forbidden -1 | 0 | 4
//     PublishesLater: forbidden -1 | 0 | 4
//     PublishesLater gives 0 on: interp jit speculative
//   freezevm check Prologues.java --time-limit=100 --model=jmm --test DeepStart|PublishesLater|StartsInConstructor
//     StartsInConstructor: ok -1 | 4
//     DeepStart: ok 1099511627793 8
//     DeepStart notes: default value
//     PublishesLater: ok -1 | 4
import java.io.*;
import java.lang.invoke.*;
import java.nio.ByteBuffer;
import java.nio.file.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;

public class Prologues {
    static String firstWord() {
        try (BufferedReader lines = new BufferedReader(new FileReader("Prologues.java"))) {
            return lines.readLine().split(" ")[1];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

// What it printed is kept, and the race after it is still there.
class ReadsFile {
    static int count;

    public static void main(String[] args) throws Exception {
        System.out.print("first ");
        String word = Files.readAllLines(Path.of("Prologues.java")).get(0).split(" ")[1];
        Thread other = new Thread(() -> count += word.length());
        other.start();
        count++;
        other.join();
        System.out.println(word + " " + count);
    }
}

// The first start is in a loop, under a monitor and a handler, with operands on the callers' stacks.
class DeepStart {
    final List<Thread> threads = new ArrayList<>();
    int count;

    synchronized void add(int amount) { count += amount; }

    synchronized int spawn(int amount, double unit) {
        for (int i = 0; i < 2; i++) {
            threads.add(new Thread(() -> add(amount)));
            threads.get(i).start();
        }
        if (count == 0) throw new IllegalStateException("" + unit);
        return count;
    }

    String describe(long big) {
        try {
            return "unlocked " + (big + spawn(Prologues.firstWord().length(), 0.5));
        } catch (IllegalStateException e) {
            return e.getMessage() + " " + big;
        }
    }

    public static void main(String[] args) throws Exception {
        DeepStart self = new DeepStart();
        long big = 1L << 40 + args.length;
        System.out.print(new StringBuilder().append(big + self.describe(big).length()));
        for (Thread thread : self.threads) thread.join();
        System.out.println(" " + self.count);
    }
}

// The rest of a frame that began for real is still compiled, and its barriers are judged.
class PublishesLater {
    static class Box { final int size; Box(int size) { this.size = size; } }
    static Box shared;

    public static void main(String[] args) throws Exception {
        int size = Prologues.firstWord().length();
        new Thread(() -> { Box box = shared; System.out.println(box == null ? -1 : box.size); }).start();
        shared = new Box(size);
    }
}

// Each initialiser runs once and in its place, though a compiler has named the classes before.
class InitialisesInOrder {
    static int flag;
    static class Before { static final int SEEN = flag; }
    static class After { static final int SEEN = flag; }
    static class Loud { static int runs; static { System.out.print("loud "); runs++; } }

    public static void main(String[] args) throws Exception {
        int length = Prologues.firstWord().length() + Before.SEEN;
        flag = length;
        int seen = After.SEEN + Loud.runs;
        Thread other = new Thread(() -> System.out.println(seen + " " + Before.SEEN + " " + After.SEEN + " " + Loud.runs));
        other.start();
    }
}

class ListsConstants {
    enum Loud { ONLY; static { System.out.print("loud "); } }

    public static void main(String[] args) {
        Prologues.firstWord();
        System.out.print("first ");
        Object only = Loud.class.getEnumConstants()[0];
        new Thread(() -> System.out.println(only == Loud.ONLY)).start();
    }
}

// Late seems harmless, and has run early, when the handle is made. The handle must still initialise it.
class KeepsHandle {
    static final int[] CELL = {0};
    static class Late { static final int SEEN = CELL[0]; static int seen() { return SEEN; } }

    public static void main(String[] args) throws Exception {
        Prologues.firstWord();
        MethodHandle seen = MethodHandles.lookup().findStatic(Late.class, "seen", MethodType.methodType(int.class));
        new Thread(() -> { try { System.out.println((int) seen.invokeExact()); } catch (Throwable e) {} }).start();
        CELL[0] = 5;
        if (args.length > 0) Late.seen();
    }
}

class StartsByReflection {
    static int count;

    public static void main(String[] args) throws Exception {
        Prologues.firstWord();
        Thread other = new Thread(() -> count++);
        Thread.class.getMethod("start").invoke(other);
        count++;
        other.join();
        System.out.println(count);
    }
}

class RacesInBuffer {
    public static void main(String[] args) throws Exception {
        ByteBuffer buffer = ByteBuffer.allocateDirect(4);
        Runnable add = () -> buffer.putInt(0, buffer.getInt(0) + 1);
        Thread other = new Thread(add);
        other.start();
        add.run();
        other.join();
        System.out.println(buffer.getInt(0));
    }
}

// First's initialiser reads an element that no bytecode writes.
class FillsByNative {
    static final byte[] BYTES = new byte[1];
    static class First { static final int VALUE = BYTES[0]; }

    public static void main(String[] args) throws Exception {
        try (InputStream file = new FileInputStream("Prologues.java")) { file.read(BYTES); }
        int value = First.VALUE;
        new Thread(() -> System.out.println(value)).start();
    }
}

// The object is made for real, and frozen in the search.
class StartsInConstructor {
    static StartsInConstructor shared;
    final int size;

    StartsInConstructor(int size) {
        new Thread(() -> { var seen = shared; System.out.println(seen == null ? -1 : seen.size); }).start();
        this.size = size;
    }

    public static void main(String[] args) { shared = new StartsInConstructor(Prologues.firstWord().length()); }
}

// A zone is loaded, and two threads then fill a cache of it, as Joda-Time's do. Java lets each see the
// other's entry without its offset, and the barrier for the final field hides that on a machine.
class CachesOffset {
    static class Entry { final long period; int hours; Entry(long period, int hours) { this.period = period; this.hours = hours; } }
    static Entry cached;
    static int other;

    static int hours(int known) {
        Entry entry = cached;
        if (entry == null || entry.period != 7) cached = entry = new Entry(7, known);
        assert entry.hours == known;
        return entry.hours;
    }

    public static void main(String[] args) throws Exception {
        int known = Prologues.class.getResourceAsStream("/java/lang/Object.class").read() == 0xCA ? 1 : 0;
        Thread thread = new Thread(() -> other = hours(known));
        thread.start();
        int own = hours(known);
        thread.join();
        System.out.println(own + " " + other);
    }
}

class StartsPool {
    public static void main(String[] args) throws Exception {
        String word = Prologues.firstWord();
        ExecutorService pool = Executors.newSingleThreadExecutor();
        System.out.println(pool.submit(word::length).get());
        pool.shutdown();
    }
}

class InterruptsItself {
    public static void main(String[] args) {
        Prologues.firstWord();
        Thread.currentThread().interrupt();
        new Thread(() -> {}).start();
        try {
            Thread.sleep(1);
        } catch (InterruptedException e) {
            System.out.println("interrupted");
        }
    }
}

class ComputesLong {
    public static void main(String[] args) {
        int sum = 0;
        for (int i = 0; i < 1_000_000; i++) sum += i % 3;
        int total = sum;
        new Thread(() -> System.out.println(total)).start();
    }
}

class FillsTable {
    public static void main(String[] args) {
        int[] table = new int[300_000], copy = table.clone();
        copy[299_999] = 299_999;
        new Thread(() -> System.out.println(copy[299_999])).start();
    }
}

class UsesLibrary {
    public static void main(String[] args) throws Exception {
        int hour = Instant.EPOCH.atZone(ZoneId.of("Europe/Paris")).getHour();
        long count;
        try (var files = Files.list(Path.of("."))) { count = files.filter(file -> file.endsWith("Prologues.java")).count(); }
        String text = count + " " + ServiceLoader.load(Runnable.class).findFirst().isPresent();
        java.util.logging.Logger.getLogger("prologue").info("ready");
        new Thread(() -> System.out.println(hour + " " + text)).start();
    }
}

class NeverStarts {
    public static void main(String[] args) {
        System.out.println(Prologues.firstWord());
        System.exit(0);
    }
}

class LacksFile {
    public static void main(String[] args) throws Exception { new FileReader("no such file").close(); }
}

class ReadsTooLate {
    public static void main(String[] args) {
        new Thread(() -> {}).start();
        Prologues.firstWord();
    }
}

class ReadsInput {
    public static void main(String[] args) throws Exception { System.out.println(System.in.read()); }
}

class BypassesOut {
    public static void main(String[] args) throws Exception { new FileOutputStream(FileDescriptor.out).write('x'); }
}

class ReadsDevice {
    public static void main(String[] args) throws Exception { System.out.println(new FileInputStream("/dev/urandom").read()); }
}

// A program may be checked more than once, and must find the same files each time.
class WritesFile {
    public static void main(String[] args) throws Exception { Files.writeString(Path.of("no such folder/file"), ""); }
}

class WritesAtRandom {
    public static void main(String[] args) throws Exception { new RandomAccessFile("no such folder/file", "rw").close(); }
}

class DeletesFile {
    public static void main(String[] args) { System.out.println(Prologues.firstWord() + new File("no such file").delete()); }
}

// An interrupt may or may not leave a permit, and one run cannot try both.
class MayParkForEver {
    public static void main(String[] args) {
        Prologues.firstWord();
        Thread.currentThread().interrupt();
        Thread.interrupted();
        java.util.concurrent.locks.LockSupport.park();
    }
}

class WaitsLong {
    public static void main(String[] args) throws Exception {
        System.out.println(new CountDownLatch(Prologues.firstWord().length()).await(1, TimeUnit.MINUTES));
    }
}

class DrawsSecret {
    public static void main(String[] args) { System.out.println(Prologues.firstWord() + UUID.randomUUID()); }
}
