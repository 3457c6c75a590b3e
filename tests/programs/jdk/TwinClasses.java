import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.IntSupplier;

// A field's declared type is the class of that name in its own loader, though the class path has
// one too.
public class TwinClasses {
    public static final class Part {}

    public static final class Holder implements IntSupplier {
        Part part = new Part();

        @Override
        public int getAsInt() {
            Object held = part;
            return held instanceof Part ? 1 : 0;
        }
    }

    static final class ChildFirst extends ClassLoader {
        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("TwinClasses$")) return super.loadClass(name, resolve);
            Class<?> known = findLoadedClass(name);
            if (known != null) return known;
            try (InputStream in = getResourceAsStream(name + ".class")) {
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static void main(String[] args) throws Exception {
        Class<?> twin = new ChildFirst().loadClass("TwinClasses$Holder");
        IntSupplier holder = (IntSupplier) twin.getConstructor().newInstance();
        int parts = 0;
        for (int i = 0; i < 100_000; i++) parts += holder.getAsInt();
        System.out.println((twin == Holder.class) + " " + parts);
    }
}
