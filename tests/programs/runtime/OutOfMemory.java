// flags: -Xmx16m
// A full heap throws, and serves again once the program lets go.

import static support.Report.*;

public class OutOfMemory {
    static Object kept;

    /** The hoard is one array, so that a stale word cannot keep much of it alive. */
    static String fill(int chunk) {
        Object[] hoard = new Object[100000];
        try {
            for (int i = 0; i < hoard.length; i++) hoard[i] = new long[chunk];
            return "fitted";
        } catch (OutOfMemoryError e) {
            for (int i = 0; i < hoard.length; i++) hoard[i] = null;
            return e.getMessage();
        }
    }

    static boolean refused(Query allocation) throws Throwable {
        try {
            kept = allocation.get();
            return false;
        } catch (OutOfMemoryError e) {
            return true;
        }
    }

    public static void main(String[] args) throws Throwable {
        show("too large", refused(() -> new long[Integer.MAX_VALUE]),
            refused(() -> new byte[Integer.MAX_VALUE - 8]), refused(() -> new Object[1 << 29]),
            refused(() -> new int[1 << 10][1 << 20]));
        show("large chunks", fill(50000));
        show("small chunks", fill(100));
        for (int i = 0; i < 100; i++) kept = new byte[500000];
        show("recovered", ((byte[]) kept).length);
    }
}
