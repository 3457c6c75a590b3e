import java.util.concurrent.ConcurrentHashMap;

/** Two threads count, look up and remove keys in one ConcurrentHashMap. */
public class SharedMap {
    static final int KEYS = 20_000;

    /** Both count in the keys from 0 up. Each has negative keys of its own to put and remove. */
    static long work(ConcurrentHashMap<Integer, Long> map, int thread) {
        long found = 0;
        for (int i = 0; i < 100_000; i++) {
            int key = (i * 7919 + thread * 101) % KEYS;
            map.merge(key, 1L, Long::sum);
            if (map.get(key) != null) found++;
            int own = -1 - thread - 2 * (i % 1000);
            if (map.putIfAbsent(own, 0L) != null) map.remove(own);
        }
        return found;
    }

    static long both() {
        ConcurrentHashMap<Integer, Long> map = new ConcurrentHashMap<>();
        long checksum = Timing.onTwoThreads(thread -> work(map, thread));
        for (long count : map.values()) checksum += count;
        return checksum + map.size();
    }

    public static void main(String[] arguments) { Timing.repeat(SharedMap::both); }
}
