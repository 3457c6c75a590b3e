// Changes through an iterator of a heap, and through a window on a window on a list.
import static support.Report.*;

import java.util.*;

public class Views {
    static void walkHeap(Random random) {
        PriorityQueue<Integer> queue = new PriorityQueue<>();
        for (int i = random.nextInt(80); i > 0; i--) queue.add(random.nextInt(100));
        int bound = random.nextInt(100);
        for (Iterator<Integer> walk = queue.iterator(); walk.hasNext();) {
            int each = walk.next();
            mix(each);
            if (each > bound || random.nextInt(5) == 0) walk.remove();
        }
        mix(queue);
    }

    static void changeWindows(Random random) {
        List<List<Integer>> windows = new ArrayList<>();
        windows.add(new ArrayList<>(List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9)));
        for (int step = 0; step < 12; step++) {
            List<Integer> window = windows.get(random.nextInt(windows.size()));
            try {
                int at = random.nextInt(window.size() + 1);
                switch (random.nextInt(6)) {
                    case 0 -> window.add(at, step);
                    case 1 -> window.remove(at);
                    case 2 -> window.subList(0, at / 2).clear();
                    default -> windows.add(window.subList(at / 3, window.size()));
                }
                mix(window);
            } catch (ConcurrentModificationException | IndexOutOfBoundsException e) {
                mix(e.getClass());
            }
        }
        mix(windows.get(0));
    }

    public static void main(String[] args) {
        Random random = new Random(5);
        for (int i = 0; i < 200; i++) walkHeap(random);
        digest("heaps");
        for (int i = 0; i < 200; i++) changeWindows(random);
        digest("windows");

        List<Integer> deep = new ArrayList<>(Collections.nCopies(100_001, 7));
        for (int i = 0; i < 100_000; i++) deep = deep.subList(1, deep.size());
        show("deep", deep);
    }
}
