/**
 * Ten million small objects that die young, beside as many 64-byte links as the first argument
 * says. With a second argument the links are dropped first, which leaves a heap that was once
 * large.
 */
public class LiveData {
    record Pair(long first, long second) {}

    static final Pair[] RING = new Pair[16];
    static Object[] alive;

    static long construct() {
        for (int i = 0; i < 10_000_000; i++) RING[i & 15] = new Pair(i, i);
        return RING[3].first();
    }

    public static void main(String[] arguments) {
        for (int i = Integer.parseInt(arguments[0]); i > 0; i--)
            alive = new Object[] {alive, new Pair(i, i)};
        if (arguments.length > 1) alive = null;
        Timing.repeat(LiveData::construct);
    }
}
