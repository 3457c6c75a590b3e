// Arrays, Collections, Objects, Comparator, Optional, Random and the immutable collections.

import static support.Report.*;

import java.util.*;

public class Algorithms {
    static void sorting(Random random) {
        for (int length : new int[] {0, 1, 2, 24, 25, 300}) {
            int[] ints = new int[length];
            long[] longs = new long[length];
            double[] doubles = new double[length];
            Integer[] boxes = new Integer[length];
            Arrays.setAll(ints, i -> random.nextInt(50) - 25);
            Arrays.setAll(longs, i -> random.nextLong());
            Arrays.setAll(doubles, i -> DOUBLES[random.nextInt(DOUBLES.length)]);
            Arrays.setAll(boxes, i -> ints[i]);
            Arrays.sort(ints);
            Arrays.sort(longs, length / 3, length);
            Arrays.sort(doubles);
            Arrays.sort(boxes, Comparator.comparingInt((Integer x) -> x / 10).reversed());
            mix(Arrays.deepHashCode(new Object[] {ints, longs, doubles, boxes}));
            mix(Arrays.binarySearch(ints, 3) * 1000 + Arrays.binarySearch(doubles, -0.0));
        }
        digest("sorting");
    }

    static void arrays() {
        char[] letters = "freeze".toCharArray();
        Arrays.sort(letters);
        Object[] cycle = {1, null};
        cycle[1] = cycle;
        show("arrays", letters, Arrays.copyOfRange(INTS, 24, 28),
            Arrays.copyOf(new String[] {"a"}, 2).getClass().getName(), cycle,
            Arrays.equals(DOUBLES, DOUBLES.clone()), Arrays.compare(INTS, new int[] {0, 2}),
            Arrays.mismatch(INTS, new int[] {0}),
            Arrays.equals(INTS, 1, 3, new int[] {1, -1}, 0, 2));
        attempt("reversed range", () -> Arrays.fill(letters, 3, 2, 'x'));
        attempt("long range", () -> Arrays.sort(letters, 0, 9));
        ask("negative length", () -> Arrays.copyOf(letters, -1));
        ask("fixed size", () -> Arrays.asList(1, 2).add(3));
    }

    static void collections(Random random) {
        List<String> words = new ArrayList<>(List.of("bb", "a", "ccc", "dd", "a"));
        Collections.shuffle(words, random);
        Collections.rotate(words, -7);
        Collections.reverse(words);
        show("shuffled", words, Collections.max(words, Comparator.comparing(String::length)),
            Collections.min(words), Collections.frequency(words, "a"), Collections.nCopies(2, 0));
        words.add(null);
        words.sort(Comparator.nullsFirst(
            Comparator.comparing(String::length).thenComparing(Comparator.reverseOrder())));
        show("sorted", words, Collections.disjoint(words, Collections.singleton("z")),
            Collections.emptyMap());
        ask("unmodifiable", () -> Collections.unmodifiableList(words).remove(0));
        attempt("immutable", () -> List.of().clear());
        ask("short list", () -> List.of(1, 2).get(2));
        ask("longer list", () -> List.of(1, 2, 3).get(3));
        ask("no nulls", () -> List.copyOf(words));
        ask("duplicate element", () -> Set.of(1, 2, 1));
        ask("duplicate key", () -> Map.of(1, 2, 1, 3));
        ask("immutable keys", () -> Map.of(1, 2, 3, 4).keySet().add(5));
        Map<Integer, Integer> view = Collections.unmodifiableMap(new HashMap<>(Map.of(1, 2)));
        ask("unmodifiable entry", () -> view.entrySet().iterator().next().setValue(3));
        show("equal across kinds", List.of(1, 2).equals(new LinkedList<>(List.of(1, 2))),
            Set.of(1, 2).equals(new TreeSet<>(Set.of(2, 1))), Map.of(1, 2, 3, 4).hashCode(),
            List.of((Object) words.toArray()).size());
    }

    static void optionals() {
        Optional<String> some = Optional.of("text");
        show("optional", some.map(String::length), some.filter(String::isEmpty),
            some.flatMap(s -> Optional.empty()).or(() -> some), OptionalInt.of(3),
            OptionalDouble.empty().orElse(1), OptionalLong.of(0).equals(OptionalLong.empty()));
        ask("absent", Optional.empty()::get);
        ask("index", () -> Objects.checkIndex(3, 3));
        ask("range", () -> Objects.checkFromIndexSize(2, Integer.MAX_VALUE, 3));
        show("objects", Objects.hash(1, null, "a"),
            Objects.deepEquals(new int[][] {{1}}, new int[][] {{1}}),
            Objects.requireNonNullElse(null, 1), new StringJoiner("-", "<", ">").add("a").add(null),
            Collections.list(new StringTokenizer(" a,b  c", " ,")));
    }

    static void randomNumbers(Random random) {
        byte[] bytes = new byte[7];
        for (int i = 0; i < 100; i++) {
            random.nextBytes(bytes);
            mix(Arrays.asList(bytes[6], random.nextInt(), random.nextInt(64),
                random.nextInt((1 << 30) + 1), random.nextInt(-5, 5),
                random.nextInt(Integer.MIN_VALUE, 5), random.nextLong(1000), random.nextBoolean()));
            mix(random.nextFloat() + random.nextDouble(2, 3));
            mix((float) random.nextGaussian()); // The last place depends on the C library.
        }
        digest("random");
        SplittableRandom other = new SplittableRandom(4);
        show("splittable", other.nextInt(), other.nextLong(), other.nextInt(10), other.nextInt(16),
            other.nextLong(7), other.nextDouble(), other.nextBoolean());
        ask("bound", () -> random.nextInt(0));
    }

    static void scanning() {
        Scanner in = new Scanner(" 12 word\r\n2.5 rest\n\nlast");
        show("tokens", in.nextInt(), in.hasNextInt());
        ask("mismatch", in::nextLong);
        show("lines", in.next(), in.nextDouble(), in.nextLine(), in.nextLine(), in.nextLine(),
            in.hasNext());
        ask("exhausted", in::nextLine);
    }

    public static void main(String[] args) {
        Random random = new Random(3);
        sorting(random);
        arrays();
        collections(random);
        optionals();
        scanning();
        randomNumbers(random);
    }
}
