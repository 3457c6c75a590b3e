package java.lang;

import java.util.LinkedHashMap;
import java.util.Map;

/** Those that are alive, in the order in which they started. */
final class PlatformThreads {
    private static final Map<Long, Thread> BY_ID = new LinkedHashMap<>();

    private PlatformThreads() {}

    static synchronized void setAlive(long id, Thread thread, boolean alive) {
        if (alive) {
            BY_ID.put(id, thread);
        } else {
            BY_ID.remove(id);
        }
    }

    static synchronized Thread[] alive() { return BY_ID.values().toArray(new Thread[0]); }
}
