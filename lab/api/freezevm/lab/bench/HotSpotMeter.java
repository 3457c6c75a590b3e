package freezevm.lab.bench;

import com.sun.management.ThreadMXBean;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** The counters that HotSpot and the kernel have. Barriers are not among them. */
final class HotSpotMeter extends Meter {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    private final RandomAccessFile schedule = open("/proc/thread-self/schedstat");
    private final RandomAccessFile status = open("/proc/thread-self/stat");
    private final byte[] text = new byte[256];

    HotSpotMeter(int size) { super(size); }

    @Override
    Meter forThisThread() {
        return new HotSpotMeter(size);
    }

    @Override
    void read(long[] counters) {
        counters[0] = numberIn(schedule, 1);
        counters[1] = numberIn(status, 8);
        counters[2] = compiler == null ? 0 : compiler.getTotalCompilationTime();
        counters[3] = threads.getCurrentThreadAllocatedBytes();
    }

    private static RandomAccessFile open(String path) {
        try {
            return new RandomAccessFile(path, "r");
        } catch (FileNotFoundException notOnThisKernel) {
            return null;
        }
    }

    /** The number after so many spaces, counted from the end of the thread's name, if any. */
    private long numberIn(RandomAccessFile file, int spaces) {
        if (file == null) return 0;
        try {
            file.seek(0);
            int length = file.read(text);
            int at = length - 1;
            while (at > 0 && text[at] != ')') at--;
            for (; spaces > 0 && at < length; at++) spaces -= text[at] == ' ' ? 1 : 0;
            long number = 0;
            for (; at < length && text[at] >= '0'; at++) number = 10 * number + text[at] - '0';
            return number;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
