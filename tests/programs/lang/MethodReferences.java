// Each kind of method reference, and each way in which a lambda's types adapt to its target's.

import static support.Report.*;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.*;

public class MethodReferences {
    interface Marker {}

    interface General {
        Object make(String text);
    }

    interface Specific {
        String make(String text);
    }

    interface Both extends General, Specific {}

    interface Greeter {
        private String secret() { return "secret"; }
        static String plain() { return "plain"; }
        default Supplier<String> greeting() { return () -> secret() + plain(); }
    }

    interface Wide {
        double mix(byte b, char c, long l, Integer box);
    }

    static double sum(int a, long b, float c, double d) { return a + b + c + d; }
    static String describe(Object value) { return value.getClass().getSimpleName(); }
    static int count(Object... values) { return values.length; }
    static <T> T same(T value) { return value; }
    static Runnable constant() { return () -> {}; }

    private int secret() { return 42; }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static void adaptations() {
        show("widening", ((Wide) MethodReferences::sum).mix((byte) -1, 'a', 1L << 40, 7));
        show("boxing", ((IntFunction<String>) MethodReferences::describe).apply(1),
            ((Function<String, Object>) String::length).apply("abc"));
        show("unboxing", ((ToLongFunction<Integer>) MethodReferences::same).applyAsLong(3),
            ((ToDoubleFunction<Character>) Character::charValue).applyAsDouble('a'),
            ((BinaryOperator<Long>) Long::sum).apply(1L, 2L));
        show("varargs",
            ((BiFunction<String, Long, Integer>) MethodReferences::count).apply("a", 1L));
        ((LongConsumer) Math::abs).accept(-1);
        ask("wrong class", () -> ((Function) (Function<String, Integer>) String::length).apply(1));
        ask("null box", () -> ((Function<Integer, Integer>) Math::abs).apply(null));
    }

    static void targets() {
        List<String> list = ((Supplier<List<String>>) ArrayList::new).get();
        ((Consumer<String>) list::add).accept("added");
        show("constructors", list, ((IntFunction<int[]>) int[] ::new).apply(2),
            ((Function<char[], String>) String::new).apply(new char[] {'x'}));
        show("receivers", ((ToIntFunction<List<String>>) List::size).applyAsInt(list),
            ((ToIntFunction<StringBuilder>) StringBuilder::length)
                .applyAsInt(new StringBuilder("ab")),
            ((Function<Greeter, Class<?>>) Greeter::getClass).apply(new Greeter() {}));
        show("private", ((IntSupplier) new MethodReferences()::secret).getAsInt(),
            new Greeter() {}.greeting().get());
        show("array", ((UnaryOperator<int[]>) int[] ::clone).apply(new int[] {1}));
    }

    public static void main(String[] args) {
        adaptations();
        targets();
        Object flagged = (Runnable & Marker & Serializable) () -> {};
        show("flags", flagged instanceof Marker, flagged instanceof Serializable,
            constant() instanceof Serializable);
        Both both = text -> text + "!";
        show("bridges", ((General) both).make("a"), ((Specific) both).make("b"));
        show("identity", constant() == constant(), constant().getClass().isSynthetic(),
            constant().getClass().getName().startsWith("MethodReferences$$Lambda"));
    }
}
