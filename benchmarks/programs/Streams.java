import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Filters, maps, groups and sorts a list of orders with java.util.stream. */
public class Streams {
    record Order(int customer, String product, long cents) {}

    static final List<String> PRODUCTS = List.of("fence", "barrier", "latch", "lock", "freeze");
    static final List<Order> ORDERS =
        IntStream.range(0, 50_000)
            .mapToObj(i -> new Order(i * 7919 % 1000, PRODUCTS.get(i % 5), i * 6271L % 10_007))
            .toList();

    static long report() {
        long large = ORDERS.stream().filter(o -> o.cents > 5000).mapToLong(Order::cents).sum();
        Map<String, Long> byProduct = ORDERS.stream().collect(
            Collectors.groupingBy(Order::product, Collectors.summingLong(Order::cents)));
        long customers = ORDERS.stream().map(Order::customer).distinct().count();
        List<Order> dearest = ORDERS.stream()
                                  .filter(o -> o.customer < 100)
                                  .sorted(Comparator.comparingLong(Order::cents).reversed())
                                  .limit(10)
                                  .toList();
        long pairs = IntStream.range(0, 300)
                         .flatMap(i -> IntStream.range(0, i).map(j -> i ^ j))
                         .filter(n -> n % 3 == 0)
                         .count();
        return large + byProduct.get("freeze") + customers + dearest.get(9).cents + pairs;
    }

    public static void main(String[] arguments) { Timing.repeat(Streams::report); }
}
