// Method handles of each kind, their combinators and call sites, constant and not.

import static java.lang.invoke.MethodHandles.*;
import static java.lang.invoke.MethodType.methodType;
import static support.Report.*;

import java.io.*;
import java.lang.invoke.*;
import java.util.List;
import java.util.function.IntUnaryOperator;

public class MethodHandleCalls {
    interface Shape {
        int sides();
        default String name() { return sides() + "-gon"; }
    }

    static class Square implements Shape {
        static String label = "none";
        long size;

        Square(long size) { this.size = size; }
        public int sides() { return 4; }
        private double half() { return size / 2.0; }
    }

    static class Notched extends Square {
        static final Lookup LOOKUP = lookup();

        Notched() { super(1); }
        public int sides() { return 6; }
    }

    static class Late {
        static { show("initialised"); }
        static int answer() { return 42; }
    }

    static final Lookup LOOKUP = lookup();
    static final MethodHandle TWICE, SIDES, NEW, SIZE, RESIZE, GUARDED;

    static {
        try {
            TWICE =
                LOOKUP.findStatic(LOOKUP.lookupClass(), "twice", methodType(int.class, int.class));
            SIDES = LOOKUP.findVirtual(Shape.class, "sides", methodType(int.class));
            NEW = LOOKUP.findConstructor(Square.class, methodType(void.class, long.class));
            SIZE = LOOKUP.findGetter(Square.class, "size", long.class);
            RESIZE = LOOKUP.findSetter(Square.class, "size", long.class);
            MethodHandle odd = LOOKUP.findStatic(
                LOOKUP.lookupClass(), "isOdd", methodType(boolean.class, int.class));
            GUARDED = guardWithTest(odd, filterReturnValue(TWICE, TWICE), identity(int.class));
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static int twice(int x) { return Math.multiplyExact(x, 2); }
    static boolean isOdd(int x) { return x % 2 != 0; }

    static long constants(int round) throws Throwable {
        Square square = (Square) NEW.invokeExact((long) round);
        RESIZE.invoke(square, (int) GUARDED.invokeExact(round));
        Shape shape = late(round) ? null : round % 3 == 0 ? new Notched() : square;
        mix((Object) TWICE.invoke((Object) (short) round));
        return (long) SIZE.invokeExact(square) + (int) SIDES.invokeExact(shape);
    }

    static void members() throws Throwable {
        MethodType toInt = methodType(int.class);
        ask("default",
            ()
                -> LOOKUP.findVirtual(Square.class, "name", methodType(String.class))
                    .invoke(new Notched()));
        ask("private",
            ()
                -> LOOKUP.findVirtual(Square.class, "half", methodType(double.class))
                    .invoke(new Square(3)));
        ask("special",
            ()
                -> Notched.LOOKUP.findSpecial(Square.class, "sides", toInt, Notched.class)
                    .invoke(new Notched()));
        ask("reflected",
            () -> LOOKUP.unreflect(Square.class.getMethod("sides")).invoke(new Notched()));
        ask("of Object",
            () -> LOOKUP.findVirtual(List.class, "hashCode", toInt).invoke(List.of(1)));
        ask("varargs",
            ()
                -> publicLookup()
                    .findStatic(String.class, "format",
                        methodType(String.class, String.class, Object[].class))
                    .invoke("%s%s", 1, 'c'));
        LOOKUP.unreflectSetter(Square.class.getDeclaredField("label")).invoke("set");
        ask("static", () -> LOOKUP.findStaticGetter(Square.class, "label", String.class).invoke());
        MethodHandle late = LOOKUP.findStatic(Late.class, "answer", toInt);
        show("found", late, LOOKUP.revealDirect(late), LOOKUP.revealDirect(SIDES));
        ask("late", () -> late.invoke());
        ask("caller",
            ()
                -> LOOKUP.findStatic(Class.class, "forName", methodType(Class.class, String.class))
                    .invoke("MethodHandleCalls"));
    }

    static void refusals() {
        MethodType toInt = methodType(int.class);
        ask("inexact", () -> (long) TWICE.invokeExact(1));
        ask("inconvertible", () -> TWICE.invoke(1L));
        ask("no method", () -> LOOKUP.findVirtual(Square.class, "corners", toInt));
        ask("not static", () -> LOOKUP.findStatic(Square.class, "sides", toInt));
        ask("abstract",
            ()
                -> privateLookupIn(Shape.class, LOOKUP)
                    .findSpecial(Shape.class, "sides", toInt, Shape.class));
        ask("no field", () -> LOOKUP.findGetter(Square.class, "size", int.class));
        ask("foreign", () -> LOOKUP.findVirtual(String.class, "coder", methodType(byte.class)));
        ask("null", () -> (int) ((MethodHandle) null).invokeExact());
    }

    static void combinators() throws Throwable {
        ask("bound", () -> SIDES.bindTo(new Notched()).invokeWithArguments());
        ask("spread", () -> TWICE.asSpreader(int[].class, 1).invoke(new int[] {4}));
        ask("permuted",
            ()
                -> permuteArguments(TWICE, methodType(int.class, String.class, int.class), 1)
                    .invoke("", 5));
        MethodHandle fallback =
            dropArguments(constant(int.class, -1), 0, ArithmeticException.class);
        ask("caught",
            () -> catchException(TWICE, ArithmeticException.class, fallback).invoke(1 << 30));
        ask("loop",
            ()
                -> countedLoop(constant(int.class, 5), constant(int.class, 1),
                    dropArguments(TWICE, 1, int.class))
                    .invoke());
        ask("invoker", () -> exactInvoker(TWICE.type()).invoke(TWICE, 8));
        MutableCallSite site = new MutableCallSite(TWICE);
        MethodHandle invoker = site.dynamicInvoker();
        hot("site", round -> {
            if (late(round)) site.setTarget(round % 2 == 0 ? GUARDED : TWICE);
            return (int) invoker.invokeExact(round);
        });
    }

    static Object copied(Object original) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(original);
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    static void lambdas() throws Throwable {
        long step = TWICE.type().parameterCount();
        String text = String.valueOf(step);
        Object adding = (IntUnaryOperator & Serializable) x -> x + (int) step + text.length();
        ask("serialised", () -> ((IntUnaryOperator) copied(adding)).applyAsInt(1));
        CallSite factory = LambdaMetafactory.metafactory(LOOKUP, "applyAsInt",
            methodType(IntUnaryOperator.class), TWICE.type(), TWICE, TWICE.type());
        ask("by the factory",
            () -> ((IntUnaryOperator) factory.getTarget().invoke()).applyAsInt(3));
    }

    // What Bootstraps.j links with.

    static CallSite counter(Lookup caller, String name, MethodType type, Object... constants) {
        show("linking", caller.lookupClass(), name, type, constants);
        return new ConstantCallSite(TWICE.asType(type));
    }

    static Object value(Lookup caller, String name, Class<?> type, Object value) {
        show("making", name, type, value);
        if (name.equals("broken")) throw new IllegalStateException();
        return name.equals("nothing") ? null : value;
    }

    public static void main(String[] arguments) throws Throwable {
        hot("constants", MethodHandleCalls::constants);
        members();
        refusals();
        combinators();
        lambdas();
        hot("sites", Bootstraps::twoSites);
        for (int i = 0; i < 2; i++) {
            show("pool", Bootstraps.type(), Bootstraps.handle(), Bootstraps.wide(),
                Bootstraps.nothing());
            ask("broken", Bootstraps::broken);
            ask("missing", Bootstraps::missing);
        }
    }
}
