// flags: -Xmx32m
// Threads allocate, swap and check linked structures while the collector runs.

import static support.Report.*;

import java.util.*;
import java.util.concurrent.atomic.*;

public class ThreadedCollection {
    static final class Tree {
        final Tree left;
        final Tree right;
        final long[] leaves;

        Tree(int depth, long seed) {
            left = depth == 0 ? null : new Tree(depth - 1, seed + 1);
            leaves = new long[1 + (int) (seed % 40)];
            Arrays.fill(leaves, depth);
            right = depth == 0 ? null : new Tree(depth - 1, seed + 7);
        }

        boolean isIntact(int depth) {
            if (leaves[0] != depth || leaves[leaves.length - 1] != depth) return false;
            return depth == 0 ? left == null
                              : left.isIntact(depth - 1) && right.isIntact(depth - 1);
        }
    }

    static final int DEPTH = 4;
    static final AtomicReferenceArray<Tree> EXCHANGE = new AtomicReferenceArray<>(16);
    static Tree racy = new Tree(DEPTH, 0);

    static long churn(int id) {
        Tree kept = new Tree(DEPTH, id);
        int intact = 0;
        for (int i = 0; i < 250; i++) {
            Tree taken = EXCHANGE.getAndSet((i + id) % 16, new Tree(DEPTH, i));
            byte[] large = new byte[i % 10 == 0 ? 300000 : i];
            if (i % 8 == 0) racy = new Tree(DEPTH, i);
            boolean cleared = large.length == 0 || large[large.length - 1]++ == 0;
            if (cleared && (taken == null || taken.isIntact(DEPTH)) && racy.isIntact(DEPTH))
                intact++;
            if (i == 100 + id) System.gc();
        }
        return kept.isIntact(DEPTH) ? intact : -1;
    }

    public static void main(String[] args) throws Exception {
        long[] intact = new long[4];
        inParallel(intact.length, id -> intact[id] = churn(id));
        show("intact", intact);
    }
}
