// Threads that use reflection, and link handles, for the first time. What they reach that way is
// still searched.
//
//   freezevm check Reflective.java --time-limit=100 --library=jdk --engine=jit
//     InvokesMethod: ok 1 | 2
//     InvokesMethod races: Reflective$Cell.plain
//     BindsHandle: ok 1 | 2
//     MakesUpdater: ok 2
//     MakesHandles: ok 7 4 3 true true
//     ReadsAnnotations: ok 3 4 7
//     Probes: ok absent
//     ChangesArguments: ok (long)void 0
//     InitialisesAtCall: ok found loud 1
//     InitialisesAtOnce: unsupported (which a thread initialises)
//     InitialisesInterface: unsupported (which a thread initialises)
//     LinksInInitialiser: unsupported (which a thread initialises)
//     ProxyInitialises: ok loud made
//     ProxiesInOwnLoader: unsupported (a loader of its own)
//     ListsConstants: ok first loud true
//     AdaptsCycle: forbidden 2 | uncaught java.lang.IllegalStateException
//     FormatsInInitialiser: ok 1f true
//     PublishesMethod: ok ""
import static java.lang.invoke.MethodType.methodType;

import java.lang.annotation.*;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.concurrent.atomic.*;

public class Reflective {
    @Retention(RetentionPolicy.RUNTIME) @interface Tag { int value(); }

    @Tag(3) static class Cell {
        static int total;
        @Tag(4) volatile int atomic;
        int plain;
        void add(int amount) { plain += amount; }
        static int twice(int x) { return 2 * x; }
    }

    static class Loud {
        static int one = 1;
        static { System.out.print("loud "); }
        static int one() { return one; }
    }

    interface Work { void run() throws Throwable; }

    // Main does nothing first, so that it is all in the search.
    static void inThreads(int count, Work work) throws InterruptedException {
        Thread[] threads = new Thread[count];
        for (int i = 0; i < count; i++) {
            threads[i] = new Thread(() -> { try { work.run(); } catch (Throwable e) { throw new Error(e); } });
            threads[i].start();
        }
        for (Thread thread : threads) thread.join();
    }
}

class InvokesMethod extends Reflective {
    public static void main(String[] args) throws Exception {
        Cell cell = new Cell();
        Method add = Cell.class.getDeclaredMethod("add", int.class);
        add.setAccessible(true);
        inThreads(1, () -> add.invoke(new Cell(), 1));
        inThreads(2, () -> add.invoke(cell, 1));
        System.out.println(cell.plain);
    }
}

class BindsHandle extends Reflective {
    public static void main(String[] args) throws Exception {
        Cell cell = new Cell();
        inThreads(2, () -> {
            MethodHandle add = MethodHandles.lookup().findVirtual(Cell.class, "add", methodType(void.class, int.class));
            add.bindTo(cell).invokeExact(1);
        });
        System.out.println(cell.plain);
    }
}

class MakesUpdater extends Reflective {
    public static void main(String[] args) throws Exception {
        Cell cell = new Cell();
        Field atomic = Cell.class.getDeclaredField("atomic");
        inThreads(1, () -> AtomicIntegerFieldUpdater.newUpdater(Cell.class, "atomic").incrementAndGet(cell));
        inThreads(1, () -> MethodHandles.lookup().unreflectVarHandle(atomic).getAndAdd(cell, 1));
        System.out.println(cell.atomic);
    }
}

class MakesHandles extends Reflective {
    public static void main(String[] args) throws Exception {
        inThreads(1, () -> {
            MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(Cell.class, MethodHandles.lookup());
            Cell cell = Cell.class.getDeclaredConstructor().newInstance();
            MethodHandle set = lookup.findSetter(Cell.class, "plain", int.class);
            MethodHandles.insertArguments(set, 0, cell).invoke((short) 7);
            Object twice = lookup.unreflect(Cell.class.getDeclaredMethod("twice", int.class)).invoke(2);
            Object most = lookup.findStatic(Math.class, "max", methodType(int.class, int.class, int.class)).invokeWithArguments(2, 3);
            boolean swapped = lookup.findStaticVarHandle(Cell.class, "total", int.class).compareAndSet(0, 1);
            String text = new String("itself");
            boolean same = MethodHandles.constant(Object.class, text).invoke() == text;
            System.out.println(cell.plain + " " + twice + " " + most + " " + swapped + " " + same);
        });
    }
}

class ReadsAnnotations extends Reflective {
    public static void main(String[] args) throws Exception {
        inThreads(1, () -> {
            Object proxy = Proxy.newProxyInstance(Tag.class.getClassLoader(), new Class<?>[] {Tag.class}, (self, method, values) -> 7);
            System.out.println(Cell.class.getAnnotation(Tag.class).value() + " "
                + Cell.class.getDeclaredField("atomic").getAnnotation(Tag.class).value() + " " + ((Tag) proxy).value());
        });
    }
}

class Probes extends Reflective {
    public static void main(String[] args) throws Exception {
        inThreads(1, () -> {
            try {
                Class.forName("optional.Dependency");
            } catch (ClassNotFoundException e) {
                System.out.println("absent");
            }
        });
    }
}

// The array and the Field are older than the search, and the linking has to see its writes.
class ChangesArguments extends Reflective {
    static class Secret { private int hidden; }
    static final Class<?>[] TYPES = {int.class};
    static final Field HIDDEN = Secret.class.getDeclaredFields()[0];

    public static void main(String[] args) throws Exception {
        inThreads(1, () -> {
            TYPES[0] = long.class;
            HIDDEN.setAccessible(true);
            Object value = MethodHandles.publicLookup().unreflectGetter(HIDDEN).invoke(new Secret());
            System.out.println(methodType(void.class, TYPES) + " " + value);
        });
    }
}

class InitialisesAtCall extends Reflective {
    public static void main(String[] args) throws Exception {
        inThreads(1, () -> {
            MethodHandle one = MethodHandles.lookup().findStatic(Loud.class, "one", methodType(int.class));
            System.out.print("found ");
            System.out.println((int) one.invokeExact());
        });
    }
}

class InitialisesAtOnce extends Reflective {
    public static void main(String[] args) throws Exception {
        inThreads(1, () -> MethodHandles.lookup().findStaticVarHandle(Loud.class, "one", int.class));
    }
}

class InitialisesInterface extends Reflective {
    interface Named { String NAME = "" + System.out.append("loud "); }
    static class Heir implements Named {}

    public static void main(String[] args) throws Exception {
        inThreads(1, () -> MethodHandles.lookup().findStaticVarHandle(Heir.class, "NAME", String.class));
    }
}

// Linking must not run the initialiser for real while its dry run has yet to see the count.
class LinksInInitialiser extends Reflective {
    static int count;

    static class Counted {
        static int value;
        static {
            try { MethodHandles.lookup().findStaticVarHandle(Counted.class, "value", int.class); } catch (Exception e) {}
            count++;
        }
    }

    public static void main(String[] args) throws Exception {
        inThreads(1, () -> System.out.println(count + " " + (Counted.value + count)));
    }
}

class ProxyInitialises extends Reflective {
    interface Takes { Object OUT = System.out.append("loud "); default void take() {} }

    public static void main(String[] args) throws Exception {
        inThreads(1, () -> {
            Proxy.newProxyInstance(Takes.class.getClassLoader(), new Class<?>[] {Takes.class}, (self, method, values) -> null);
            System.out.println("made");
        });
    }
}

class ProxiesInOwnLoader extends Reflective {
    static int loads;
    static final ClassLoader LOADER = new ClassLoader() {
        public Class<?> loadClass(String name) throws ClassNotFoundException { loads++; return super.loadClass(name); }
    };

    public static void main(String[] args) throws Exception {
        inThreads(1, () -> Proxy.newProxyInstance(LOADER, new Class<?>[] {Runnable.class}, (self, method, values) -> null));
        System.out.println(loads);
    }
}

class ListsConstants extends Reflective {
    enum Noisy { ONLY; static { System.out.print("loud "); } }

    public static void main(String[] args) throws Exception {
        inThreads(1, () -> {
            System.out.print("first ");
            System.out.println(Noisy.class.getEnumConstants()[0] == Noisy.ONLY);
        });
    }
}

// A race may show a Method half made, which must not reach a native.
class PublishesMethod extends Reflective {
    static Method shared;

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            Method seen = shared;
            try { if (seen != null) MethodHandles.lookup().unreflect(seen); } catch (Exception e) {}
        }).start();
        shared = Cell.class.getDeclaredMethod("twice", int.class);
    }
}

// As in Gson 2.10: the adapter of an inner type is shared while that of the outer one, which it
// needs, is only a promise.
class AdaptsCycle extends Reflective {
    static class Shelf { Book first; }
    static class Book { Shelf home; }
    static final AtomicReference<Adapter> OF_SHELF = new AtomicReference<>(), OF_BOOK = new AtomicReference<>();

    static class Adapter {
        volatile Field field;
        Adapter inner;

        static Adapter of(Class<?> type, Adapter outer) {
            AtomicReference<Adapter> cache = type == Shelf.class ? OF_SHELF : OF_BOOK;
            if (cache.get() != null) return cache.get();
            Adapter adapter = new Adapter();
            Field field = type.getDeclaredFields()[0];
            field.setAccessible(true);
            adapter.inner = outer != null ? outer : of(field.getType(), adapter);
            adapter.field = field;
            cache.set(adapter);
            return adapter;
        }

        int depth(Object value) throws IllegalAccessException {
            if (field == null) throw new IllegalStateException();
            return value == null ? 0 : 1 + inner.depth(field.get(value));
        }
    }

    public static void main(String[] args) throws Exception {
        Book book = new Book();
        book.home = new Shelf();
        Thread thread = new Thread(() -> Adapter.of(Shelf.class, null));
        thread.start();
        int depth = Adapter.of(Book.class, null).depth(book);
        thread.join();
        System.out.println(depth);
    }
}

// The first use of a formatter fills the library's caches, which does not put this in the search.
class FormatsInInitialiser extends Reflective {
    static class Escapes {
        static final String[] ALL = new String[32];
        static { for (int i = 0; i < ALL.length; i++) ALL[i] = String.format("%02x", i); }
    }
    static int a, b;

    public static void main(String[] args) throws Exception {
        Thread thread = new Thread(() -> { a = b = String.format("%s", "").length() + Escapes.ALL.length; });
        thread.start();
        System.out.println(Escapes.ALL[31] + " " + (a + b <= 64));
    }
}
