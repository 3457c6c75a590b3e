// Four ways to make an instance on first use. Two threads ask for it, and each reports its field.
//
//   freezevm check samples/litmus/Singletons.java
//     DoubleChecked: forbidden 0, 42 | 42, 0 | 42, 42
//     DoubleCheckedVolatile: ok 42, 42
//     FinalWrapper: ok 42, 42
//     Locked: ok 42, 42
//
// The classic bug does not show on x86, and the wrapper stands or falls with the freeze:
//
//   freezevm check samples/litmus/Singletons.java --model=x86-tso
//     DoubleChecked: ok 42, 42
//   freezevm check samples/litmus/Singletons.java --freeze=none
//     FinalWrapper: forbidden ... 0, 42 | 42, 0
import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Singletons {
    static class Service {
        int port = 42;
    }

    @Outcome(id = "42, 42", expect = ACCEPTABLE)
    @Outcome(expect = FORBIDDEN, desc = "Used a service that was not ready.")
    abstract static class Factory {
        abstract Service get();

        int port() {
            Service service = get();
            return service == null ? -1 : service.port;
        }
    }

    // clang-format off
    @JCStressTest @State
    public static class Locked extends Factory {
        Service instance;

        synchronized Service get() {
            if (instance == null) instance = new Service();
            return instance;
        }

        @Actor public void first(II_Result r) { r.r1 = port(); }
        @Actor public void second(II_Result r) { r.r2 = port(); }
    }

    @JCStressTest @State
    public static class DoubleChecked extends Factory {
        Service instance;

        Service get() {
            Service seen = instance;
            if (seen != null) return seen;
            synchronized (this) {
                if (instance == null) instance = new Service();
                return instance;
            }
        }

        @Actor public void first(II_Result r) { r.r1 = port(); }
        @Actor public void second(II_Result r) { r.r2 = port(); }
    }

    @JCStressTest @State
    public static class DoubleCheckedVolatile extends Factory {
        volatile Service instance;

        Service get() {
            Service seen = instance;
            if (seen != null) return seen;
            synchronized (this) {
                if (instance == null) instance = new Service();
                return instance;
            }
        }

        @Actor public void first(II_Result r) { r.r1 = port(); }
        @Actor public void second(II_Result r) { r.r2 = port(); }
    }

    @JCStressTest @State
    public static class FinalWrapper extends Factory {
        record Wrapper(Service service) {}

        Wrapper wrapper;

        Service get() {
            Wrapper seen = wrapper;
            if (seen != null) return seen.service();
            synchronized (this) {
                if (wrapper == null) wrapper = new Wrapper(new Service());
                return wrapper.service();
            }
        }

        @Actor public void first(II_Result r) { r.r1 = port(); }
        @Actor public void second(II_Result r) { r.r2 = port(); }
    }
    // clang-format on
}
