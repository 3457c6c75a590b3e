package freezevm.lab;

/** Describes what a test or benchmark threw, briefly enough for a report. */
public final class Traces {
    private static final int MAX_FRAMES = 6;
    private static final int MAX_CAUSES = 3;

    private Traces() {}

    /** The stack trace, down to where the harness called the user's code. */
    public static String of(Throwable thrown) {
        StringBuilder text = new StringBuilder();
        for (int depth = 0; thrown != null && depth <= MAX_CAUSES; depth++) {
            text.append(depth == 0 ? "" : "\nCaused by: ").append(thrown);
            StackTraceElement[] frames = thrown.getStackTrace();
            for (int i = 0; i < Math.min(frames.length, MAX_FRAMES); i++) {
                String owner = frames[i].getClassName();
                if (owner.startsWith("freezevm.lab.") || owner.endsWith("$BenchmarkLoop")) break;
                text.append("\n\tat ").append(frames[i]);
            }
            thrown = thrown.getCause();
        }
        return text.toString();
    }
}
