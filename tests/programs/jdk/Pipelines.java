// Streams, big numbers, time, text and logging: the parts of the JDK that are plain Java.
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.text.*;
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.util.*;
import java.util.logging.*;
import java.util.stream.*;

public class Pipelines {
    static void show(Object value) { System.out.println(value); }

    static void streams() {
        show(Stream.of("pear", "fig", "plum", "date")
                .collect(
                    Collectors.groupingBy(String::length, TreeMap::new, Collectors.joining("+"))));
        show(IntStream.rangeClosed(1, 100_000).parallel().asLongStream().map(i -> i * i).sum());
        show(Stream.iterate(1, i -> 3 * i)
                .limit(8)
                .flatMap(i -> Stream.of(i, -i))
                .sorted()
                .toList());
        show(new Random(7).doubles(1000).summaryStatistics());
        show(java.util.random.RandomGeneratorFactory.of("L64X128MixRandom").create(7L).nextLong());
    }

    static void numbers() throws Exception {
        show(BigInteger.TWO.pow(521).subtract(BigInteger.ONE).isProbablePrime(10));
        show(new BigDecimal(2).sqrt(new MathContext(50)));
        show(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(new byte[3])));
        show(UUID.randomUUID().version());
    }

    static void time() {
        ZonedDateTime launch =
            ZonedDateTime.of(2021, 3, 28, 0, 30, 0, 0, ZoneId.of("Europe/London"));
        show(launch.plusHours(1).format(DateTimeFormatter.RFC_1123_DATE_TIME));
        show(Period.between(LocalDate.of(2000, 2, 29), launch.toLocalDate()));
        show(Duration.between(Instant.now(), new Date().toInstant()).abs().toMinutes());
    }

    static void text() throws Exception {
        show(NumberFormat.getInstance(Locale.GERMANY).format(1234567.891));
        show(MessageFormat.format("{0} of {1,number,percent}", "half", 0.5));
        show(String.format(Locale.FRANCE, "%tB %,.2f", LocalDate.of(2020, 8, 1), 9876.5));
        show(Normalizer.normalize("\u00e9\ufb01", Normalizer.Form.NFKD).length());
        show(Arrays.toString("\u65e5\u672c".getBytes(Charset.forName("Shift_JIS"))));
        show(Character.getName(0x1F600));
    }

    static void logging() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        StreamHandler handler = new StreamHandler(bytes, new java.util.logging.Formatter() {
            public String format(LogRecord record) {
                return record.getSourceMethodName() + " " + record.getLevel() + " "
                    + formatMessage(record);
            }
        });
        Logger logger = Logger.getLogger("pipelines");
        logger.setUseParentHandlers(false);
        logger.addHandler(handler);
        logger.log(Level.WARNING, "{0} left", 3);
        handler.flush();
        show(bytes);
    }

    public static void main(String[] arguments) throws Exception {
        streams();
        numbers();
        time();
        text();
        logging();
        show(java.sql.Date.valueOf("2020-01-02").toLocalDate());
    }
}
