import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.function.LongSupplier;

/** One small operation of the runtime or the library, many times over. The argument says which. */
public class Operations {
    static final class Volatiles {
        volatile long a, b, c, d, e, f, g, h;

        Volatiles(long value) { a = b = c = d = e = f = g = h = value; }
    }

    // None is final, so that no compiler can work an answer out ahead.
    static String text = "abcdefghij".repeat(100);
    static String[] copies = {new String(text.toCharArray()), new String(text.toCharArray())};
    static byte[] bytes = new byte[1 << 16];
    static StringBuffer buffer = new StringBuffer();
    static Method method;
    static Object[] published = new Object[16];

    public static int identity(int value) { return value; }

    static long volatiles() {
        for (int i = 0; i < 1_000_000; i++) published[i & 15] = new Volatiles(i);
        return ((Volatiles) published[0]).h;
    }

    static long stringEquals() {
        long equal = 0;
        for (int i = 0; i < 200_000; i++) equal += text.equals(copies[i & 1]) ? 1 : 0;
        return equal;
    }

    static long indexOf() {
        long sum = 0;
        for (int i = 0; i < 200_000; i++) sum += text.indexOf('z', i & 1);
        return sum;
    }

    static long fill() {
        for (int i = 0; i < 5000; i++) Arrays.fill(bytes, (byte) i);
        return bytes[77];
    }

    static long utf8() {
        for (int i = 0; i < 50_000; i++) {
            published[i & 15] =
                new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
        }
        return published[0].hashCode();
    }

    static long kilobyteArrays() {
        for (int i = 0; i < 300_000; i++) published[i & 15] = new byte[1000];
        return ((byte[]) published[0]).length;
    }

    static long nestedMonitors() {
        StringBuffer locked = buffer;
        for (int i = 0; i < 1_000_000; i++) {
            synchronized (locked) {
                locked.setLength(0);
                locked.append(i & 7);
            }
        }
        return locked.charAt(0);
    }

    static long invoke() {
        long sum = 0;
        try {
            for (int i = 0; i < 1_000_000; i++) sum += (Integer) method.invoke(null, i & 63);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
        return sum;
    }

    public static void main(String[] arguments) throws NoSuchMethodException {
        method = Operations.class.getMethod("identity", int.class);
        Map<String, LongSupplier> operations =
            Map.of("volatile-fields", Operations::volatiles, "string-equals",
                Operations::stringEquals, "index-of", Operations::indexOf, "fill", Operations::fill,
                "utf-8", Operations::utf8, "kilobyte-array", Operations::kilobyteArrays,
                "nested-monitors", Operations::nestedMonitors, "method-invoke", Operations::invoke);
        Timing.repeat(operations.get(arguments[0]));
    }
}
