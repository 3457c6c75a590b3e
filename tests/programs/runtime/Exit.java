// exit: 37
// System.exit from another thread ends a busy program with its code, and loses no output.

import static support.Report.*;

public class Exit {
    static volatile long spins;

    public static void main(String[] args) {
        new Thread(() -> {
            while (spins < 10 * ROUNDS) Thread.yield();
            try {
                System.out.print("no newline");
                System.exit(37);
            } finally {
                System.out.print("never");
            }
        }).start();
        while (true) spins++;
    }
}
