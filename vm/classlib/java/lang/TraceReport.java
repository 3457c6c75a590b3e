package java.lang;

/** The text of a stack trace, with its suppressed throwables and its causes. */
final class TraceReport {
    private final StringBuilder text = new StringBuilder();
    private Seen seen;

    private TraceReport() {}

    static String of(Throwable throwable) {
        TraceReport report = new TraceReport();
        report.addChain(throwable, "", "", new StackTraceElement[0]);
        return report.text.toString();
    }

    /** Causes are followed by a loop, so that a chain of any length can be printed. */
    private void addChain(
        Throwable first, String indent, String firstCaption, StackTraceElement[] outer) {
        String caption = firstCaption;
        StackTraceElement[] enclosing = outer;
        for (Throwable throwable = first; throwable != null; throwable = throwable.getCause()) {
            text.append(indent).append(caption);
            if (!markSeen(throwable)) {
                text.append("[CIRCULAR REFERENCE: ").append(throwable).append("]\n");
                return;
            }
            text.append(throwable).append('\n');
            StackTraceElement[] trace = throwable.sharedTrace();
            addFrames(trace, enclosing, indent);
            for (Throwable suppressed : throwable.getSuppressed())
                addChain(suppressed, indent + "\t", "Suppressed: ", trace);
            caption = "Caused by: ";
            enclosing = trace;
        }
    }

    private void addFrames(
        StackTraceElement[] trace, StackTraceElement[] enclosing, String indent) {
        int shared = 0;
        while (shared < Math.min(trace.length, enclosing.length)
            && trace[trace.length - 1 - shared].equals(enclosing[enclosing.length - 1 - shared])) {
            shared++;
        }
        for (int i = 0; i < trace.length - shared; i++)
            text.append(indent).append("\tat ").append(trace[i]).append('\n');
        if (shared > 0) text.append(indent).append("\t... ").append(shared).append(" more\n");
    }

    /** False if it had been seen before. */
    private boolean markSeen(Throwable throwable) {
        for (Seen entry = seen; entry != null; entry = entry.earlier) {
            if (entry.throwable == throwable) return false;
        }
        seen = new Seen(throwable, seen);
        return true;
    }

    private static final class Seen {
        final Throwable throwable;
        final Seen earlier;

        Seen(Throwable throwable, Seen earlier) {
            this.throwable = throwable;
            this.earlier = earlier;
        }
    }
}
