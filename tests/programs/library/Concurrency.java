// Atomics, locks, latches, queues and pools under real threads, with results that do not vary.

import static support.Report.*;

import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

public class Concurrency {
    static int guarded;

    static void atomics() throws InterruptedException {
        AtomicInteger count = new AtomicInteger();
        AtomicLong greatest = new AtomicLong();
        AtomicReference<String> text = new AtomicReference<>("");
        AtomicLongArray longs = new AtomicLongArray(3);
        AtomicIntegerArray ints = new AtomicIntegerArray(new int[] {1, 2});
        AtomicBoolean claimed = new AtomicBoolean();
        LongAdder winners = new LongAdder();
        ConcurrentHashMap<Integer, Integer> tally = new ConcurrentHashMap<>();
        inParallel(3, id -> {
            if (claimed.compareAndSet(false, true)) winners.increment();
            for (int i = 0; i < ROUNDS / 2; i++) {
                greatest.accumulateAndGet(count.incrementAndGet(), Math::max);
                longs.addAndGet(i % 3, 1L << 32);
                ints.getAndUpdate(i % 2, x -> x + id);
                tally.merge(i % 5, 1, Integer::sum);
                if (i % 1000 == 0) text.updateAndGet(s -> s + "x");
            }
            return 0;
        });
        show("atomics", count, greatest, text, longs, ints, winners, tally, tally.keySet());
        show("exchanges", count.getAndSet(-1), count.compareAndExchange(0, 5),
            claimed.getAndSet(false), claimed.getAcquire(), text.compareAndSet("other", null));
        ask("bounds", () -> longs.get(3));
    }

    static void locks() throws InterruptedException {
        ReentrantLock lock = new ReentrantLock();
        Condition changed = lock.newCondition();
        inParallel(3, id -> {
            for (int i = 0; i < 40; i++) {
                lock.lock();
                lock.lockInterruptibly();
                while (guarded % 3 != id) changed.await();
                guarded += lock.getHoldCount() - 1;
                changed.signalAll();
                lock.unlock();
                lock.unlock();
            }
            return 0;
        });
        attempt("not held", lock::unlock);
        attempt("signal when not held", changed::signal);
        show("lock", guarded, lock.tryLock(), changed.await(1, TimeUnit.MILLISECONDS),
            lock.isHeldByCurrentThread());
        inParallel(1, id -> {
            show("taken", lock.tryLock(), lock.tryLock(1, TimeUnit.MILLISECONDS));
            return 0;
        });
        Thread.currentThread().interrupt();
        attempt("interrupted", changed::await);
        LockSupport.unpark(Thread.currentThread());
        LockSupport.park();
    }

    static void readersAndWriters() throws InterruptedException {
        ReadWriteLock lock = new ReentrantReadWriteLock();
        Map<Integer, Integer> table = new Hashtable<>();
        AtomicStampedReference<String> stamped = new AtomicStampedReference<>("a", 0);
        lock.writeLock().lock();
        lock.readLock().lock();
        inParallel(1, id -> table.merge(0, lock.readLock().tryLock() ? 1 : 2, Integer::sum));
        lock.writeLock().unlock();
        show("downgraded", table, lock.writeLock().tryLock(), lock.readLock().tryLock());
        lock.readLock().unlock();
        lock.readLock().unlock();
        show("released", lock.writeLock().tryLock(), stamped.compareAndSet("a", "b", 1, 2),
            stamped.compareAndSet("a", "c", 0, 3), stamped.getReference(), stamped.getStamp());
        ask("null value", () -> table.put(1, null));
    }

    static void gates() throws InterruptedException {
        Semaphore mutex = new Semaphore(1);
        CountDownLatch done = new CountDownLatch(3);
        CyclicBarrier barrier = new CyclicBarrier(3, () -> guarded *= 2);
        show("closed", done.await(1, TimeUnit.MILLISECONDS), mutex.tryAcquire(2),
            TimeUnit.DAYS.toNanos(Long.MAX_VALUE / 2),
            TimeUnit.SECONDS.convert(1999, TimeUnit.MILLISECONDS));
        inParallel(3, id -> {
            for (int i = 0; i < 10; i++) {
                mutex.acquire();
                guarded += id;
                mutex.release();
                barrier.await();
            }
            done.countDown();
            done.await();
            return 0;
        });
        show("gates", guarded, done.getCount(), mutex.availablePermits());
    }

    static void pool() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(2);
        Future<Integer> consumer = pool.submit(() -> {
            int hash = 0;
            for (int i = 0; i < 50; i++) hash = hash * 31 + queue.take();
            return hash;
        });
        for (int i = 0; i < 50; i++) queue.put(i);
        show("consumed", consumer.get(), queue.poll(1, TimeUnit.MILLISECONDS));
        ask("failed task", pool.submit(() -> 1 / queue.size())::get);
        pool.shutdown();
        show("terminated", pool.awaitTermination(1, TimeUnit.MINUTES));
    }

    public static void main(String[] args) throws Exception {
        atomics();
        locks();
        readersAndWriters();
        gates();
        pool();
    }
}
