// Native memory as a ring buffer uses it, and a clock.
//
//   freezevm check Rings.java --time-limit=100 --library=jdk
//     MixedSizes: ok 0 | 19
//     Copied: ok 0 | 7
//     Clock: ok true
import java.nio.ByteBuffer;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;
import static org.openjdk.jcstress.util.UnsafeHolder.UNSAFE;
public class Rings {
    // A header of two ints is zeroed as one long, and then its length is released as an int.
    @JCStressTest @State @Outcome(id = {"0", "19"}, expect = Expect.ACCEPTABLE)
    public static class MixedSizes {
        final long at = UNSAFE.allocateMemory(16);
        { UNSAFE.setMemory(at, 16, (byte) 0); }
        @Actor public void producer() { UNSAFE.putLong(at + 8, 0L); UNSAFE.putInt(at + 4, 19); UNSAFE.putOrderedInt(null, at, 8); UNSAFE.putOrderedInt(null, at + 8, 8); }
        @Actor public void consumer(I_Result r) { if (UNSAFE.getIntVolatile(null, at) > 0) { r.r1 = UNSAFE.getInt(at + 4); UNSAFE.putLong(at, 0L); } }
    }
    // A message is copied from a byte[] into native memory, and read as an int.
    @JCStressTest @State @Outcome(id = {"0", "7"}, expect = Expect.ACCEPTABLE)
    public static class Copied {
        final long at = UNSAFE.allocateMemory(16);
        final byte[] message = {7, 0, 0, 0};
        { UNSAFE.setMemory(at, 16, (byte) 0); }
        @Actor public void producer() { UNSAFE.copyMemory(message, 16, null, at + 8, 4); UNSAFE.putOrderedInt(null, at, 4); }
        @Actor public void consumer(I_Result r) { if (UNSAFE.getIntVolatile(null, at) > 0) r.r1 = UNSAFE.getInt(at + 8); }
    }
    @JCStressTest @State @Outcome(id = "true", expect = Expect.ACCEPTABLE)
    public static class Clock {
        @Actor public void a(Z_Result r) { long t = System.currentTimeMillis(); r.r1 = System.currentTimeMillis() >= t; }
    }
}
