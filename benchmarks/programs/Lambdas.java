import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** Pushes values through a pipeline of closures, composes functions, and sorts by comparators. */
public class Lambdas {
    interface Source<T> {
        void each(Consumer<T> consumer);

        default<R> Source<R> map(Function<T, R> function) {
            return consumer -> each(value -> consumer.accept(function.apply(value)));
        }

        default Source<T> filter(Predicate<T> test) {
            return consumer -> each(value -> {
                if (test.test(value)) consumer.accept(value);
            });
        }
    }

    static Source<Integer> upTo(int limit) {
        return consumer -> {
            for (int i = 0; i < limit; i++) consumer.accept(i);
        };
    }

    static long pipeline() {
        long[] sum = {0};
        upTo(300_000).filter(n -> n % 3 != 0).map(n -> (long) n * n).each(n -> sum[0] += n % 7);
        return sum[0];
    }

    static long composition() {
        long sum = 0;
        for (int i = 0; i < 300_000; i++) {
            int offset = i;
            IntUnaryOperator shift = n -> n + offset;
            sum += shift.andThen(n -> n ^ n >> 3).applyAsInt(17);
            sum += Optional.of(i & 127).filter(n -> n > 9).map(n -> n / 2).orElse(1);
        }
        return sum;
    }

    static long sorting() {
        List<int[]> rows = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) rows.add(new int[] {i * 7919 % 101, i * 6271 % 10_007});
        Comparator<int[]> byFirst = Comparator.comparingInt(row -> row[0]);
        rows.sort(byFirst.thenComparingInt(row -> row[1]));
        return rows.get(rows.size() / 2)[1];
    }

    public static void main(String[] arguments) {
        Timing.repeat(() -> pipeline() + composition() + sorting());
    }
}
