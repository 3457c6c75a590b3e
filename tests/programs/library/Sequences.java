// Seeded random operations on lists, deques and heaps, failures and their messages included.

import static support.Report.*;

import java.util.*;

public class Sequences {
    static final Random RANDOM = new Random(1);

    static int any() { return RANDOM.nextInt(12) - 1; }

    static void step(Query operation, Object subject) {
        try {
            mix(operation.get());
        } catch (Throwable thrown) {
            mix(describe(thrown));
        }
        mix(subject);
    }

    static Object walk(List<Integer> list) {
        ListIterator<Integer> cursor = list.listIterator(RANDOM.nextInt(list.size() + 1));
        for (int i = 0; i < 6; i++) {
            int move = any();
            if (move < 3 && cursor.hasNext())
                mix(cursor.next());
            else if (move < 6 && cursor.hasPrevious())
                mix(cursor.previous());
            else if (move < 8)
                cursor.add(any());
            else if (move < 9)
                cursor.set(any());
            else if (move < 10)
                cursor.remove();
        }
        return cursor.nextIndex();
    }

    static void exercise(List<Integer> list, int steps) {
        // clang-format off
        Query[] operations = {
            () -> list.add(any()),
            () -> list.addAll(List.of(any(), any())),
            () -> list.addAll(any(), List.of(any())),
            () -> list.get(any()),
            () -> list.set(any(), any()),
            () -> list.remove(any()),
            () -> list.remove((Object) any()),
            () -> list.indexOf(any()),
            () -> list.lastIndexOf(any()),
            () -> list.removeIf(x -> x % 5 == 0),
            () -> list.removeAll(Set.of(any())),
            () -> list.equals(new ArrayList<>(list)),
            list::hashCode,
            () -> Arrays.toString(list.toArray(new Integer[6])),
            () -> walk(list)};
        // clang-format on
        for (int i = 0; i < steps; i++) step(operations[RANDOM.nextInt(operations.length)], list);
    }

    static void exercise(Deque<Integer> deque) {
        // clang-format off
        Query[] operations = {
            () -> deque.offerFirst(any()),
            () -> deque.offerLast(any()),
            () -> deque.addAll(List.of(any(), any(), any())),
            deque::pollFirst,
            deque::pollLast,
            deque::pop,
            deque::getLast,
            deque::peek,
            () -> deque.removeFirstOccurrence(any()),
            () -> deque.removeLastOccurrence(any()),
            () -> deque.descendingIterator().next(),
            () -> deque.contains(any())};
        // clang-format on
        for (int i = 0; i < 400; i++) step(operations[RANDOM.nextInt(operations.length)], deque);
        digest(deque.getClass().getName());
    }

    static void heap() {
        PriorityQueue<Integer> heap = new PriorityQueue<>(Comparator.comparing(x -> - x / 2));
        // clang-format off
        Query[] operations = {
            () -> heap.add(any()),
            () -> heap.addAll(List.of(any(), any())),
            heap::poll,
            heap::element,
            () -> heap.remove(any()),
            () -> heap.removeIf(x -> x == 3),
            () -> new PriorityQueue<>(new ArrayList<>(heap)),
            () -> new PriorityQueue<>(heap).poll()};
        // clang-format on
        for (int i = 0; i < 300; i++) step(operations[RANDOM.nextInt(operations.length)], heap);
        digest("heap");
    }

    static void bits() {
        BitSet bits = new BitSet();
        for (int i = 0; i < 100; i++) {
            int from = RANDOM.nextInt(200);
            int to = from + RANDOM.nextInt(70);
            bits.flip(from, to);
            bits.set(to, i % 2 == 0);
            if (i % 3 == 0) bits.xor(bits.get(from, to));
            if (i % 7 == 0) bits.clear(from, to + 100);
            mix(List.of(bits.hashCode(), bits.cardinality(), bits.length(), bits.nextSetBit(from),
                bits.nextClearBit(from), bits.previousSetBit(to), bits.previousClearBit(to)));
        }
        show("bits", bits);
        digest("bits");
    }

    public static void main(String[] args) {
        for (List<Integer> list : List.of(new ArrayList<Integer>(), new LinkedList<Integer>())) {
            exercise(list, 500);
            digest(list.getClass().getName());
            list.addAll(List.of(5, 4, 3, 2, 1));
            List<Integer> window = list.subList(1, 5);
            window.sort(null);
            window.subList(1, 3).clear();
            window.add(1, 99);
            show("window", window, list);
            attempt("changed under a loop", () -> {
                for (int x : list) list.add(x);
            });
            ask("stale window", window::size);
        }
        exercise(new ArrayDeque<>());
        exercise(new LinkedList<>());
        heap();
        bits();
        Stack<String> stack = new Stack<>();
        ask("empty stack", stack::pop);
        show("stack", stack.push("a"), stack.push("b"), stack.search("a"), stack.pop(),
            stack.peek(), stack);
    }
}
