import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Builds a graph from the collections of java.util, and searches it breadth first. */
public class Containers {
    static final int NODES = 30_000;

    static Map<Integer, List<Integer>> graph() {
        Map<Integer, List<Integer>> edges = new HashMap<>();
        for (int node = 0; node < NODES; node++) {
            for (int k = 1; k <= 4; k++) {
                int target = (node * (2 * k + 1) + k) % NODES;
                edges.computeIfAbsent(node, unused -> new ArrayList<>()).add(target);
            }
        }
        return edges;
    }

    static long search() {
        Map<Integer, List<Integer>> edges = graph();
        Set<Integer> seen = new HashSet<>(List.of(0));
        Deque<Integer> queue = new ArrayDeque<>(seen);
        TreeMap<Integer, Integer> buckets = new TreeMap<>();
        for (int order = 0; !queue.isEmpty(); order++) {
            int node = queue.removeFirst();
            buckets.merge(node % 1000, order, Integer::sum);
            for (int next : edges.get(node)) {
                if (seen.add(next)) queue.addLast(next);
            }
        }
        long checksum = 0;
        for (Map.Entry<Integer, Integer> entry : buckets.entrySet()) {
            checksum = checksum * 31 + entry.getKey() * entry.getValue();
        }
        return checksum;
    }

    public static void main(String[] arguments) { Timing.repeat(Containers::search); }
}
