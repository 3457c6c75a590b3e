// JLS 17.5.1 freezes a final field when its constructor exits, "either normally or abruptly". Here
// the constructor hands its object to its own thread and throws, and that thread then publishes it.
// -1 is "no object yet".
//
//   freezevm check samples/litmus/ThrowingConstructor.java --model=jmm
//     ThrowingConstructor: ok -1 | 42
//   freezevm check samples/litmus/ThrowingConstructor.java
//     ThrowingConstructor: ok -1 | 42
//
// HotSpot's compilers put their barrier only where a constructor returns. That rule, on freezevm's
// optimiser and the model of Armv8, lets a reader see 0. This is about the rule: it is no run of
// HotSpot, and an exception that is made on the spot would bring a barrier of its own.
//
//   freezevm check samples/litmus/ThrowingConstructor.java --freeze=hotspot-c2-17 --engine=jit
//     ThrowingConstructor: forbidden -1 | 0 | 42
//   freezevm check samples/litmus/ThrowingConstructor.java --freeze=hotspot-c2-17 --engine=jit --model=x86-tso
//     ThrowingConstructor: ok -1 | 42
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@JCStressTest
@State
@Outcome(id = {"-1", "42"}, expect = ACCEPTABLE)
@Outcome(id = "0", expect = FORBIDDEN, desc = "A frozen field, not yet written.")
public class ThrowingConstructor {
    static final RuntimeException REJECTED = new RuntimeException();

    static class Order {
        final int id;

        Order(ThrowingConstructor log) {
            log.attempted = this;
            id = 42;
            throw REJECTED;
        }
    }

    Order attempted; // Only the writer uses this.
    Order failed;

    @Actor
    public void writer() {
        try {
            new Order(this);
        } catch (RuntimeException e) {
            failed = attempted;
        }
    }

    @Actor
    public void reader(I_Result r) {
        Order order = failed;
        r.r1 = order == null ? -1 : order.id;
    }
}
