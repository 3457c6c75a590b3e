import java.util.HashMap;
import java.util.Map;

/** Writes a log by concatenation, then parses it and counts its words. */
public class Strings {
    static final String[] VERBS = {"load", "store", "freeze", "publish", "fence"};

    static String write() {
        StringBuilder log = new StringBuilder();
        for (int i = 0; i < 40_000; i++) {
            log.append("thread-" + i % 97 + ' ' + VERBS[i % VERBS.length] + " at=" + i * 31L);
            log.append('\n');
        }
        return log.toString();
    }

    static long parse(String log) {
        Map<String, Integer> counts = new HashMap<>();
        long checksum = 0;
        for (int start = 0, end; (end = log.indexOf('\n', start)) >= 0; start = end + 1) {
            String line = log.substring(start, end);
            int equals = line.lastIndexOf('=');
            checksum += Long.parseLong(line.substring(equals + 1));
            counts.merge(line.substring(0, equals).toUpperCase(), 1, Integer::sum);
            if (line.startsWith("thread-1") && line.contains("freeze")) checksum += line.hashCode();
        }
        return checksum + counts.size();
    }

    public static void main(String[] arguments) { Timing.repeat(() -> parse(write())); }
}
