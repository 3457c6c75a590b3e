import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;

/** A cache of soft references that outgrows a heap of 48 MB, amid much garbage. */
public class SoftCache {
    static volatile Object sink;

    static long fill() {
        List<SoftReference<Object>> cache = new ArrayList<>();
        for (int i = 0; i < 6000; i++) {
            LinkedList<Object> entry = new LinkedList<>();
            for (int j = 0; j < 200; j++) entry.add(new int[4]);
            cache.add(new SoftReference<>(entry));
            for (int j = 0; j < 10_000; j++) sink = new int[8];
        }
        return cache.size();
    }

    public static void main(String[] arguments) { Timing.repeat(SoftCache::fill); }
}
