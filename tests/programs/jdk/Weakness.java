// flags: -Xmx32m
// References that do not keep an object alive. A conservative collector may keep a few all the
// same.
import java.lang.ref.*;
import java.util.*;
import java.util.concurrent.CountDownLatch;

public class Weakness {
    static final int COUNT = 1000;

    public static void main(String[] arguments) throws Exception {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Object kept = new Object();
        Reference<Object> toKept = new WeakReference<>(kept, queue);
        List<Reference<Object>> references = new ArrayList<>();
        Map<Object, Integer> map = new WeakHashMap<>();
        CountDownLatch cleaned = new CountDownLatch(COUNT / 2);
        Cleaner cleaner = Cleaner.create();
        for (int i = 0; i < COUNT; i++) {
            references.add(i % 2 == 0 ? new WeakReference<>(new Object(), queue)
                                      : new PhantomReference<>(new Object(), queue));
            map.put(new Object(), i);
            cleaner.register(new Object(), cleaned::countDown);
        }
        System.gc();
        for (int i = 0; i < COUNT / 2; i++) {
            if (!queue.remove().refersTo(null)) System.out.println("queued, but not cleared");
        }
        cleaned.await();
        while (map.size() > COUNT / 2) Thread.yield();
        System.out.println((toKept.get() == kept) + " " + references.size());

        // Together they are several times the heap.
        List<Reference<byte[]>> cache = new ArrayList<>();
        for (int i = 0; i < 200; i++) cache.add(new SoftReference<>(new byte[1 << 20]));
        System.out.println(cache.stream().filter(each -> each.get() == null).count() > 100);
    }
}
