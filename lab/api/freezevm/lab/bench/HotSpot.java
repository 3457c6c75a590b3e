package freezevm.lab.bench;

import freezevm.lab.Traces;
import java.io.DataInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The main class of a trial on HotSpot. Its stdin is the socket that lab/bench/child.h has. */
public final class HotSpot {
    private static final int WORDS_IN_ORDER = 4;

    private HotSpot() {}

    /** Takes the name of the Loop's class and the number of counters. */
    public static void main(String[] arguments) throws IOException {
        DataInputStream orders = new DataInputStream(new FileInputStream(FileDescriptor.in));
        OutputStream replies = new FileOutputStream(FileDescriptor.in);
        System.setIn(InputStream.nullInputStream());
        try {
            Loop loop = (Loop) Class.forName(arguments[0]).getConstructor().newInstance();
            Driver driver = new Driver(loop, new HotSpotMeter(Integer.parseInt(arguments[1])));
            while (true) {
                ByteBuffer order = buffer(Long.BYTES * WORDS_IN_ORDER);
                orders.readFully(order.array());
                long[] words = driver.obey(order.getLong(), order.getLong(), order.getLong());
                ByteBuffer reply = buffer(Long.BYTES * (1 + words.length)).putLong(words.length);
                reply.asLongBuffer().put(words);
                replies.write(reply.array());
            }
        } catch (Throwable thrown) {
            byte[] text = Traces.of(thrown).getBytes(StandardCharsets.UTF_8);
            replies.write(buffer(Long.BYTES + text.length).putLong(-text.length).put(text).array());
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    /** Sets a Param, which may be private. */
    public static void assign(Object state, Object value, String owner, String name)
        throws ReflectiveOperationException {
        Field field = Class.forName(owner).getDeclaredField(name);
        field.setAccessible(true);
        field.set(state, value);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }
}
