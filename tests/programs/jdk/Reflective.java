// Reflection: members, calls and their conversions, annotations, proxies and serialisation.
import java.io.*;
import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.*;

public class Reflective {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Note {
        String value() default "none";
        long[] sizes() default {1L << 40};
        double weight() default 0.5;
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE_USE)
    @interface Checked {}

    static class Base {
        int untouched = 7;
    }

    @Note("class")
    static class Cell<T extends Comparable<T>> extends Base implements Serializable {
        static long made;
        @Note final int level;
        volatile @Checked String name = "cell";
        transient List<? super T> links;

        private Cell(int level) { this.level = level; }

        private double scale(@Note("by") long factor) throws IOException {
            if (factor < 0) throw new IOException("negative");
            return level * factor;
        }
    }

    record Point(@Note("x") int x, List<String> tags) implements Serializable {}

    static void attempt(Callable<Object> action) {
        try {
            System.out.println(action.call());
        } catch (Throwable thrown) {
            // From Java 21 on, a refused argument has a cause that tells of HotSpot's handles.
            Throwable cause = thrown instanceof IllegalArgumentException ? null : thrown.getCause();
            System.out.println(thrown.getClass().getName() + " " + cause);
        }
    }

    static Object write(Field field, Object holder, Object value) throws Exception {
        field.set(holder, value);
        return field.get(holder);
    }

    static void fields(Cell<?> cell) throws Exception {
        Field level = Cell.class.getDeclaredField("level");
        attempt(() -> write(level, cell, 4));
        level.setAccessible(true);
        for (Object value : new Object[] {4, (byte) 5, 'a', 6L, null, "text"})
            attempt(() -> write(level, cell, value));
        attempt(() -> level.getDouble(cell));
        attempt(() -> level.getShort(cell));
        attempt(() -> level.get("stranger"));
        attempt(() -> level.get(null));
        attempt(() -> write(Cell.class.getDeclaredField("made"), null, 9));
        attempt(() -> write(Cell.class.getDeclaredField("name"), cell, 9));
        Field x = Point.class.getDeclaredField("x");
        x.setAccessible(true);
        attempt(() -> write(x, new Point(1, null), 2));
        attempt(() -> String.class.getDeclaredField("value").trySetAccessible());
    }

    static void calls(Cell<?> cell) throws Exception {
        Method scale = Cell.class.getDeclaredMethod("scale", long.class);
        for (Object argument : new Object[] {2, -1L, 2.0, null})
            attempt(() -> scale.invoke(cell, argument));
        attempt(() -> scale.invoke(cell));
        attempt(() -> scale.invoke(null, 1));
        attempt(() -> scale.invoke("stranger", 1));
        attempt(() -> List.class.getMethod("size").invoke(List.of(1, 2)));
        attempt(() -> List.class.getMethod("of", Object.class).invoke(null, "static"));
        Supplier<String> lambda = () -> "hidden";
        attempt(() -> lambda.getClass().getMethod("get").invoke(lambda));
        attempt(() -> Class.class.getMethod("forName", String.class).invoke(null, "Reflective"));
        attempt(() -> Number.class.getConstructor().newInstance());
        double sum = 0;
        for (int i = 0; i < 30_000; i++) sum += (Double) scale.invoke(cell, i);
        System.out.println(sum);
    }

    static void descriptions() throws Exception {
        Method scale = Cell.class.getDeclaredMethod("scale", long.class);
        attempt(() -> Cell.class.toGenericString() + Cell.class.getAnnotation(Note.class).value());
        attempt(() -> Cell.class.getDeclaredField("links").toGenericString());
        attempt(() -> Cell.class.getDeclaredField("name").getAnnotatedType());
        attempt(() -> Cell.class.getDeclaredField("level").getAnnotation(Note.class).sizes()[0]);
        attempt(() -> scale + " " + ((Note) scale.getParameterAnnotations()[0][0]).weight());
        attempt(()
                    -> Arrays.toString(Point.class.getRecordComponents())
                + Point.class.getRecordComponents()[0].getAnnotation(Note.class).value());
        attempt(() -> Arrays.toString(Point.class.getDeclaredConstructors()[0].getParameters()));
        attempt(() -> new Object() {}.getClass().getEnclosingClass());
        attempt(()
                    -> Reflective.class.getDeclaredClasses().length + " "
                + Cell.class.getNestMembers().length);
        attempt(() -> Thread.class.getDeclaredField("parkWord"));
        attempt(() -> Arrays.deepToString((Object[]) Array.newInstance(char.class, 2, 0, 1)));
        attempt(() -> Array.getLong(new char[] {'a'}, 0));
        attempt(() -> Array.getInt(new long[1], 0));
    }

    static Object copy(Object original) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(original);
        }
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    public static void main(String[] arguments) throws Exception {
        Cell<?> cell = Cell.class.getDeclaredConstructor(int.class).newInstance((short) 3);
        fields(cell);
        calls(cell);
        descriptions();

        Object proxy = Proxy.newProxyInstance(Reflective.class.getClassLoader(),
            new Class<?>[] {IntBinaryOperator.class},
            (self, method, given) -> method.getName().length() + (int) given[1]);
        attempt(()
                    -> ((IntBinaryOperator) proxy).applyAsInt(1, 2) + " "
                + proxy.getClass().getModule().isNamed());

        cell.untouched = 0;
        Cell<?> copied = (Cell<?>) copy(cell);
        attempt(() -> List.of(copied.level, copied.name, copied.untouched));
        attempt(() -> copy(new TreeMap<>(Map.of("point", new Point(1, List.of("a"))))));
        attempt(() -> ((Throwable) copy(new Error("kept"))).getStackTrace()[0].getClassName());
        attempt(() -> ObjectStreamClass.lookup(Cell.class).getSerialVersionUID());
        attempt(() -> ((Supplier<?>) copy((Supplier<String> & Serializable) () -> "lambda")).get());
    }
}
