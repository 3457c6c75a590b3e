// What Class says of each sort of type, and what enums get from it.

import static support.Report.*;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Map;

public class Classes {
    enum Colour {
        RED,
        GREEN {
            public String toString() { return "green"; }
        }
    }

    sealed interface Shape permits Square {}

    record Square(int side) implements Shape {}

    @interface Note {}

    protected abstract static class Nested implements Cloneable, Comparable<Nested> {}

    static class Lazy {
        static { System.out.println("Lazy is initialised"); }
    }

    static void describe(Class<?> c) {
        show(c.toString(), c.getName(), c.getSimpleName(), c.getCanonicalName(), c.getTypeName(),
            c.getPackageName(), c.descriptorString());
        show("  kind", c.isInterface(), c.isArray(), c.isPrimitive(), c.isEnum(), c.isRecord(),
            c.isAnnotation(), c.isAnonymousClass(), c.isLocalClass(), c.isMemberClass(),
            c.isSealed(), c.getModifiers());
        show("  family", c.getSuperclass(), c.getInterfaces(), c.getComponentType(),
            c.getEnclosingClass(), c.getDeclaringClass(), c.getNestHost(), c.getEnumConstants());
    }

    public static void main(String[] args) {
        class Local {}
        Class<?>[] all = {Object.class, Classes.class, int.class, void.class, int[][].class,
            Local[].class, Local.class, new Object(){}.getClass(), Colour.class,
            Colour.GREEN.getClass(), Shape.class, Square.class, Note.class, Nested.class,
            Nested[].class, Map.Entry.class, Object[].class, Cloneable.class};
        for (Class<?> c : all) {
            describe(c);
            for (Class<?> other : all) mix(c.isAssignableFrom(other));
            for (Object o : new Object[] {null, "", new int[0][], new Square(1), Colour.GREEN})
                mix(c.isInstance(o));
        }
        digest("subtypes");
        try {
            Integer.class.cast("text");
        } catch (ClassCastException refused) {
            show("cast", refused.getMessage());
        }
        for (String name : new String[] {"Classes$Lazy", "[I", "[Ljava.lang.String;", "int",
                 "java/lang/String", "Absent", ""})
            ask("forName", () -> Class.forName(name));
        show("enum", Colour.valueOf("GREEN"), Colour.GREEN.getDeclaringClass(),
            Colour.RED.compareTo(Colour.GREEN));
        ask("no constant", () -> Colour.valueOf("BLUE"));
        show("arrays", Array.newInstance(long.class, 2), Array.getLength(new byte[3]),
            String.class.arrayType());
        ask("void array", () -> Array.newInstance(void.class, 1));
        ask("negative", () -> Array.newInstance(int.class, -1));
        show("mixed", Arrays.asList("a", Colour.RED, int.class), Arrays.asList(1, "b", 2.5),
            Arrays.asList(true, String.class));
        show("assertions", Classes.class.desiredAssertionStatus());
    }
}
