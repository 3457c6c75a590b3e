package freezevm.lab;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One worker's counts of outcomes. A result equal to an earlier one is counted without its text.
 */
final class Tally {
    private static final int MAX_OUTCOMES = 10_000;
    private static final int MAX_ID_LENGTH = 2_000;
    private static final int SLOT_BITS = 10;

    static final class Overflow extends RuntimeException {
        Overflow() { super("the test has more than " + MAX_OUTCOMES + " different outcomes"); }
    }

    private static final class Counter {
        long count;
    }

    private final Map<String, Counter> byId = new HashMap<>();

    // A cache in front of byId, with linear probing, emptied whenever it gets half full.
    private final Object[] results = new Object[1 << SLOT_BITS];
    private final Counter[] counters = new Counter[1 << SLOT_BITS];
    private int cached;

    /** Returns whether the tally has kept the result, which must then never change. */
    boolean count(Object result) {
        int slot = result.hashCode() * 0x9E3779B9 >>> -SLOT_BITS;
        for (Object known; (known = results[slot]) != null; slot = slot + 1 & results.length - 1) {
            if (result.equals(known)) {
                counters[slot].count++;
                return false;
            }
        }
        countUnknown(result, slot);
        return true;
    }

    private void countUnknown(Object result, int slot) {
        Counter counter = counterOf(String.valueOf(result.toString()));
        counter.count++;
        results[slot] = result;
        counters[slot] = counter;
        if (++cached == results.length / 2) {
            Arrays.fill(results, null);
            cached = 0;
        }
    }

    private synchronized Counter counterOf(String text) {
        String id = text.length() > MAX_ID_LENGTH ? text.substring(0, MAX_ID_LENGTH) + "..." : text;
        Counter counter = byId.get(id);
        if (counter == null) {
            if (byId.size() == MAX_OUTCOMES) throw new Overflow();
            counter = new Counter();
            byId.put(id, counter);
        }
        return counter;
    }

    synchronized void appendTo(List<String> pairs) {
        for (Map.Entry<String, Counter> entry : byId.entrySet()) {
            pairs.add(entry.getKey());
            pairs.add(Long.toString(entry.getValue().count));
        }
    }
}
