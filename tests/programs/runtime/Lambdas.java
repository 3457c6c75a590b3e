// Lambdas and method references of each kind, with the conversions that linking must insert.

import static support.Report.*;

import java.util.function.*;

public class Lambdas {
    interface Widening {
        double apply(int a, Character b, Integer c);
    }

    interface Source {
        Object get();
    }

    interface TextSource {
        String get();
    }

    interface Both extends Source, TextSource {}
    interface Marker {}

    static class Base {
        String who() { return "base"; }
    }

    static class Derived extends Base {
        private int count;

        String who() { return "derived"; }
        Supplier<String> parent() { return super::who; }
        IntSupplier counter() { return () -> ++count; }
    }

    static long sum(long a, int b, double c) { return a + b + (long) c; }
    static int count(String... parts) { return parts.length; }

    static Supplier<String> capture(
        byte b, long j, char c, double d, boolean z, float f, Object a) {
        return () -> "" + b + j + c + d + z + f + a;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) {
        Derived derived = new Derived();
        Function<Base, String> unbound = Base::who;
        IntFunction<int[]> newArray = int[] ::new;
        Function<String, StringBuilder> construct = StringBuilder::new;
        BiFunction<String, String, Integer> varargs = Lambdas::count;
        Widening widening = Lambdas::sum;
        ToLongFunction<Integer> unboxing = Integer::intValue;
        Consumer<String> dropsResult = String::length;
        Both both = () -> "bridged";
        Runnable marked = (Runnable & Marker & java.io.Serializable) () -> {};
        dropsResult.accept("");
        show("references", unbound.apply(derived), derived.parent().get(),
            derived.counter().getAsInt(), newArray.apply(2), construct.apply("ab").reverse(),
            varargs.apply("a", "b"));
        show("conversions", widening.apply(1, 'a', 3), unboxing.applyAsLong(-5),
            ((Source) both).get(), marked instanceof Marker);
        show("captures", capture((byte) -1, 1L << 40, 'c', 0.5, true, 1.5f, null).get());
        ask("null unboxed", () -> widening.apply(1, null, 3));
        ask("wrong argument", () -> ((Function) unbound).apply("text"));
        Function<Integer, Function<Integer, Integer>> adder = a -> b -> a + b;
        show(
            "composed", adder.apply(3).andThen(adder.apply(4)).compose(String::length).apply("ab"));
        hot("captured in a loop", round -> {
            LongUnaryOperator scale = late(round) ? x -> - x : x -> x * round;
            return scale.andThen(x -> x + round).applyAsLong(3);
        });
    }
}
