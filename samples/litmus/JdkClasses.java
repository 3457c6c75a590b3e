// Which of the JDK's own classes survive being published by a race. The writer makes an object and
// stores it in a plain field. The reader gives -1 if it finds none, 1 if the object is as it was
// made, and 0 if it is not or if using it throws.
//
//   freezevm check samples/litmus/JdkClasses.java --library=jdk --engine=jit --against=none
//     OfString: ok -1 | 1
//     OfImmutableList: ok -1 | 1
//     OfBigDecimal: ok -1 | 1
//     OfLocalDate: ok -1 | 1
//     OfPattern: ok -1 | 0 | 1
//     OfArrayList: ok -1 | 0 | 1
//
// Without the freeze's barrier. freezevm keeps that of a String under every policy:
//
//   freezevm check samples/litmus/JdkClasses.java --library=jdk --engine=jit --against=none --freeze=none
//     OfString: ok -1 | 1
//     OfImmutableList: ok -1 | 0 | 1
//     OfBigDecimal: ok -1 | 0 | 1
//     OfLocalDate: ok -1 | 0 | 1
import static org.openjdk.jcstress.annotations.Expect.*;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class JdkClasses {
    @Outcome(id = {"-1", "1"}, expect = ACCEPTABLE, desc = "No object, or a whole one.")
    @Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "A broken one.")
    abstract static class Race<T> {
        T shared;

        abstract boolean isWhole(T object);

        int look() {
            T object = shared;
            try {
                return object == null ? -1 : isWhole(object) ? 1 : 0;
            } catch (RuntimeException broken) {
                return 0;
            }
        }
    }

    @JCStressTest
    @State
    public static class OfString extends Race<String> {
        char[] letters = {'o', 'k'};

        boolean isWhole(String text) { return text.equals("ok"); }

        @Actor
        public void writer() {
            shared = new String(letters);
        }
        @Actor
        public void reader(I_Result r) {
            r.r1 = look();
        }
    }

    @JCStressTest
    @State
    public static class OfImmutableList extends Race<List<String>> {
        boolean isWhole(List<String> list) { return list.get(2).equals("c"); }

        @Actor
        public void writer() {
            shared = List.of("a", "b", "c");
        }
        @Actor
        public void reader(I_Result r) {
            r.r1 = look();
        }
    }

    @JCStressTest
    @State
    public static class OfBigDecimal extends Race<BigDecimal> {
        final BigDecimal price = BigDecimal.valueOf(1999, 2);

        boolean isWhole(BigDecimal number) { return number.equals(price); }

        @Actor
        public void writer() {
            shared = BigDecimal.valueOf(1999, 2);
        }
        @Actor
        public void reader(I_Result r) {
            r.r1 = look();
        }
    }

    @JCStressTest
    @State
    public static class OfLocalDate extends Race<LocalDate> {
        final LocalDate day = LocalDate.of(2004, 9, 30);

        boolean isWhole(LocalDate date) { return date.equals(day); }

        @Actor
        public void writer() {
            shared = LocalDate.of(2004, 9, 30);
        }
        @Actor
        public void reader(I_Result r) {
            r.r1 = look();
        }
    }

    @JCStressTest
    @State
    public static class OfPattern extends Race<Pattern> {
        boolean isWhole(Pattern pattern) { return pattern.matcher("a").matches(); }

        @Actor
        public void writer() {
            shared = Pattern.compile("a");
        }
        @Actor
        public void reader(I_Result r) {
            r.r1 = look();
        }
    }

    @JCStressTest
    @State
    public static class OfArrayList extends Race<List<String>> {
        boolean isWhole(List<String> list) { return list.get(0).equals("a"); }

        @Actor
        public void writer() {
            List<String> list = new ArrayList<>();
            list.add("a");
            shared = list;
        }

        @Actor
        public void reader(I_Result r) {
            r.r1 = look();
        }
    }
}
