// varies: later releases size a copied map differently
// Seeded random operations on every map and set. Order of iteration is part of the result.

import static support.Report.*;

import java.util.*;
import java.util.function.*;

public class Maps {
    enum Day { MON, TUE, WED, THU, FRI }

    static final Random RANDOM = new Random(2);

    static <K> void exercise(String name, Map<K, Integer> map, Supplier<K> keys) {
        for (int i = 0; i < 300; i++) {
            K key = keys.get();
            int value = RANDOM.nextInt(5);
            // clang-format off
            List<Supplier<Object>> operations = List.of(
                () -> map.put(key, value),
                () -> map.putIfAbsent(key, value),
                () -> map.merge(key, value, (a, b) -> a.equals(b) ? null : a + b),
                () -> map.computeIfAbsent(key, k -> value),
                () -> map.compute(key, (k, v) -> value == 0 ? null : value),
                () -> map.computeIfPresent(key, (k, v) -> v + 1),
                () -> map.getOrDefault(key, -1),
                () -> map.remove(key),
                () -> map.replace(key, value),
                () -> map.values().remove(value + 3),
                () -> map.entrySet().contains(Map.entry(key, value)));
            // clang-format on
            mix(operations.get(RANDOM.nextInt(operations.size())).get());
            for (K present : map.keySet())
                mix(present.hashCode() * (present instanceof Day ? 0 : 1));
        }
        map.replaceAll((k, v) -> v * 2);
        map.entrySet().removeIf(entry -> entry.getValue() == 4);
        show(name, map, map.equals(new HashMap<>(map)));
        digest(name);
    }

    static void navigate(NavigableMap<Integer, Integer> map, int depth) {
        int key = RANDOM.nextInt(60);
        mix(Arrays.asList(map, map.size(), map.firstEntry(), map.lastEntry(), map.lowerKey(key),
            map.floorKey(key), map.ceilingEntry(key), map.higherKey(key), map.descendingKeySet(),
            map.get(key)));
        try {
            if (depth == 0) {
                mix(key % 2 == 0 ? map.pollFirstEntry() : map.put(key, key));
            } else if (key % 4 == 0) {
                navigate(map.descendingMap(), depth - 1);
            } else {
                boolean inclusive = RANDOM.nextBoolean();
                navigate(key % 4 == 1  ? map.headMap(key, inclusive)
                        : key % 4 == 2 ? map.tailMap(key, inclusive)
                                       : map.subMap(key / 2, inclusive, key, true),
                    depth - 1);
            }
        } catch (IllegalArgumentException e) {
            mix("out of range");
        }
    }

    static void copies() {
        HashMap<Integer, Integer> source = new HashMap<>();
        for (int size = 0; size < 30; size++) {
            Map<Integer, Integer> target = new HashMap<>(Map.of(-1, -1));
            target.putAll(source);
            mix(List.of(
                new HashMap<>(source), source.clone(), target, new HashSet<>(source.keySet())));
            source.put(RANDOM.nextInt(1000), size);
        }
        digest("copies");
    }

    static void cache() {
        Map<String, Integer> cache = new LinkedHashMap<>(4, 0.75f, true) {
            protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) {
                return size() > 3;
            }
        };
        for (String word : "a b c a d b e a".split(" ")) cache.merge(word, 1, Integer::sum);
        show("cache", cache.get("b"), cache);
    }

    public static void main(String[] args) {
        exercise("ints", new HashMap<>(), () -> RANDOM.nextInt(100) * 3 << RANDOM.nextInt(2) * 15);
        exercise("strings", new HashMap<>(3), () -> "k" + RANDOM.nextInt(80));
        exercise("linked", new LinkedHashMap<>(), () -> RANDOM.nextInt(40));
        exercise("by access", new LinkedHashMap<>(2, 2f, true), () -> RANDOM.nextInt(12));
        exercise("enum", new EnumMap<>(Day.class), () -> Day.values()[RANDOM.nextInt(5)]);
        exercise("synchronized",
            Collections.synchronizedMap(new TreeMap<>((Integer a, Integer b) -> b - a)),
            () -> RANDOM.nextInt(30));
        TreeMap<Integer, Integer> tree = new TreeMap<>();
        exercise("tree", tree, () -> RANDOM.nextInt(60));
        for (int i = 0; i < 60; i++) navigate(tree, 3);
        digest("navigation");
        copies();
        cache();

        TreeSet<String> words = new TreeSet<>(List.of("pear", "fig", "apple", "plum"));
        show("tree set", words.headSet("pear").toString(), words.ceiling("g"),
            words.descendingSet().pollFirst(), words);
        ask("no first", () -> new TreeSet<>().first());
        ask("not comparable", () -> new TreeSet<>().add(new Object()));
        attempt("changed under a loop", () -> tree.forEach((k, v) -> tree.remove(k)));
        show("enum set", EnumSet.complementOf(EnumSet.range(Day.TUE, Day.THU)),
            EnumSet.of(Day.FRI, Day.WED));
        Map<String, Integer> identities = new IdentityHashMap<>();
        for (String key : new String[] {"a", new String("a"), "a", null}) identities.put(key, 1);
        show("identity", identities.size(), identities.get(new String("a")));
        Set<Object> mixed =
            new HashSet<>(Arrays.asList(null, 1L << 40, 2.5, 'c', "text", true, List.of(1)));
        show("mixed", mixed, mixed.hashCode());
    }
}
