// The common pool's contract stands in for it: each task has a thread of its own.
//
//   freezevm check ForkJoin.java --time-limit=100
//     JoinsTask: ok 3
//     JoinsTask notes: a thread of its own
//     StreamLosesUpdate: ok 1 | 2
//     TasksLoseUpdate: ok 1 | 2
//     TasksLoseUpdate races: TasksLoseUpdate.count
//     TasksReorder: ok 0 0 | 0 1 | 1 0 | 1 1
//     RunsAsync: ok 42
//     Throws: ok caught
//     ReadsFileFirst: ok 3
//     KeepsThreadLocal: unsupported (which thread runs)
//     AsksForThread: unsupported (which thread runs)
//     AwaitsQuiescence: unsupported (awaitQuiescence)
//     RethrowsEither: ok boom | java.lang.IllegalStateException: boom
//     RemovesThreadLocal: unsupported (which thread runs)
//     MakesThread: unsupported (which thread runs)
//     ReflectsOnThread: unsupported (which thread runs)
//     HandlesUncaught: unsupported (which thread runs)
//   freezevm check ForkJoin.java --time-limit=1 --library=jdk --engine=jit --test JoinsTask
//     JoinsTask: incomplete 3 (raise)
import static java.util.concurrent.ForkJoinPool.commonPool;

import java.util.concurrent.*;
import java.util.stream.IntStream;

public class ForkJoin {}

class JoinsTask {
    public static void main(String[] args) {
        ForkJoinTask<Integer> task = ForkJoinTask.adapt(() -> 2).fork();
        System.out.println(1 + task.join());
    }
}

class StreamLosesUpdate {
    static int count;

    public static void main(String[] args) {
        IntStream.range(0, 2).parallel().forEach(i -> count++);
        System.out.println(count);
    }
}

// Main cannot help, so this needs two workers, whatever the host has.
class TasksLoseUpdate {
    static int count;

    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(2);
        for (int i = 0; i < 2; i++) commonPool().execute(() -> { count++; done.countDown(); });
        done.await();
        System.out.println(count);
    }
}

// The stand-in does not order one task with another.
class TasksReorder {
    static int x, y;

    public static void main(String[] args) {
        ForkJoinTask<Integer> a = commonPool().submit(() -> { x = 1; return y; });
        ForkJoinTask<Integer> b = commonPool().submit(() -> { y = 1; return x; });
        System.out.println(a.join() + " " + b.join());
    }
}

class RunsAsync {
    public static void main(String[] args) throws Exception {
        System.out.println(commonPool().invoke(ForkJoinTask.adapt(() -> 40)) + commonPool().submit(() -> 2).get());
    }
}

class Throws {
    public static void main(String[] args) {
        try {
            ForkJoinTask.adapt((Runnable) () -> { throw new IllegalStateException(); }).fork().join();
        } catch (IllegalStateException e) {
            System.out.println("caught");
        }
    }
}

class ReadsFileFirst {
    public static void main(String[] args) {
        int one = new java.io.File("ForkJoin.java").exists() ? 1 : 0;
        System.out.println(ForkJoinTask.adapt(() -> 2).fork().join() + one);
    }
}

// In the real pool main may run the task itself, as it waits.
class KeepsThreadLocal {
    public static void main(String[] args) {
        ThreadLocal<String> name = new ThreadLocal<>();
        name.set("main's");
        System.out.println(ForkJoinTask.adapt(name::get).fork().join());
    }
}

class AsksForThread {
    public static void main(String[] args) {
        System.out.println(ForkJoinTask.adapt(Thread::currentThread).fork().join() == Thread.currentThread());
    }
}

class AwaitsQuiescence {
    public static void main(String[] args) {
        commonPool().execute(() -> {});
        System.out.println(commonPool().awaitQuiescence(1, TimeUnit.MINUTES));
    }
}

// The real pool's joiner may run the task itself, and so get the exception and not a copy.
class RethrowsEither {
    public static void main(String[] args) {
        try {
            ForkJoinTask.adapt((Runnable) () -> { throw new IllegalStateException("boom"); }).fork().join();
        } catch (IllegalStateException e) {
            System.out.println(e.getMessage());
        }
    }
}

class RemovesThreadLocal {
    public static void main(String[] args) {
        ThreadLocal<String> local = new ThreadLocal<>();
        local.set("mine");
        ForkJoinTask.adapt(local::remove).fork().join();
        System.out.println(local.get());
    }
}

class MakesThread {
    public static void main(String[] args) { System.out.println(ForkJoinTask.adapt(() -> new Thread().isDaemon()).fork().join()); }
}

class ReflectsOnThread {
    public static void main(String[] args) throws Exception {
        var current = Thread.class.getMethod("currentThread");
        System.out.println(commonPool().submit(() -> ((Thread) current.invoke(null)).getName()).get());
    }
}

class HandlesUncaught {
    public static void main(String[] args) {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> System.out.println(thread.getName()));
        commonPool().execute(() -> { throw new IllegalStateException(); });
    }
}
