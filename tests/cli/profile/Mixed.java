import java.lang.invoke.VarHandle;

// Each argument does one thing that is counted, 10,000 times.
public class Mixed {
    static final int TIMES = 10_000;

    record Point(int x) {}

    static Object sink;
    static volatile int flag;

    static void points() {
        for (int i = 0; i < TIMES; i++) sink = new Point(i);
    }

    static void threads() throws InterruptedException {
        Thread[] threads = new Thread[4];
        for (int i = 0; i < threads.length; i++) (threads[i] = new Thread(Mixed::points)).start();
        for (Thread thread : threads) thread.join();
    }

    public static void main(String[] args) throws Exception {
        int[] array = {1, 2};
        for (String what : args) {
            if (what.equals("threads")) threads();
            if (what.equals("echo")) System.out.println("read " + System.in.readAllBytes().length);
            if (what.equals("exit")) System.exit(7);
            int kind = what.charAt(0);
            for (int i = 0; i < TIMES; i++) {
                if (kind == 'b') sink = i + 1000;
                if (kind == 'v') flag = flag + 1;
                if (kind == 'f') VarHandle.fullFence();
                if (kind == 'c') sink = array.clone();
            }
        }
    }
}
