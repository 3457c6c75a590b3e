// flags: -Xmx32m
// Threads that wait after making garbage of many sizes hold no part of the heap.
import java.util.concurrent.*;

public class IdleThreads {
    static volatile Object sink;
    static int failed;

    public static void main(String[] args) throws Exception {
        CountDownLatch end = new CountDownLatch(1);
        Semaphore ready = new Semaphore(0);
        for (int t = 0; t < 300; t++) {
            new Thread(() -> {
                try {
                    for (int i = 0; i < 400; i++) {
                        sink = new byte[i % 380];
                        sink = new Object[i % 46];
                    }
                } catch (OutOfMemoryError e) {
                    failed++;
                }
                ready.release();
                try {
                    end.await();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            }).start();
            ready.acquire();
        }
        end.countDown();
        System.out.println("failed " + failed);
    }
}
