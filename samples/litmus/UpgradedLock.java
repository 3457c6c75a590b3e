// A StampedLock's optimistic reader can accept a half-made update, if the writer came by its write
// lock through tryConvertToWriteLock from a read lock. That step has no storeStoreFence after its
// compare-and-set, as the step from an optimistic stamp has, and on Arm with exclusives a later
// store can pass the compare-and-set. The sources of OpenJDK 17, 21 and 25 are so. This is what the
// model shows: no hardware has confirmed it, and an LSE `casal` would not allow it.
//
//   freezevm check samples/litmus/UpgradedLock.java --engine=jit
//     UpgradedLock: forbidden ... 0, 2
//   freezevm check samples/litmus/UpgradedLock.java --engine=jit --model=x86-tso --against=none
//     UpgradedLock: ok -1, -1 | 0, 0 | 1, 2
import java.util.concurrent.locks.StampedLock;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@JCStressTest
@State
@Outcome(id = {"0, 0", "1, 2", "-1, -1"}, expect = Expect.ACCEPTABLE)
public class UpgradedLock {
    final StampedLock lock = new StampedLock();
    int low, high;

    @Actor
    public void writer() {
        long stamp = lock.tryConvertToWriteLock(lock.readLock());
        low = 1;
        high = 2;
        lock.unlockWrite(stamp);
    }

    @Actor
    public void reader(II_Result r) {
        long stamp = lock.tryOptimisticRead();
        int first = low, second = high;
        boolean valid = lock.validate(stamp);
        r.r1 = valid ? first : -1;
        r.r2 = valid ? second : -1;
    }
}
