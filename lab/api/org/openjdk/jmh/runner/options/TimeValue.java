package org.openjdk.jmh.runner.options;

import java.util.concurrent.TimeUnit;

/** A duration. */
public record TimeValue(long getTime, TimeUnit getTimeUnit) {
    public static final TimeValue NONE = seconds(0);

    public long convertTo(TimeUnit unit) { return unit.convert(getTime, getTimeUnit); }

    public static TimeValue nanoseconds(long time) {
        return new TimeValue(time, TimeUnit.NANOSECONDS);
    }

    public static TimeValue microseconds(long time) {
        return new TimeValue(time, TimeUnit.MICROSECONDS);
    }

    public static TimeValue milliseconds(long time) {
        return new TimeValue(time, TimeUnit.MILLISECONDS);
    }

    public static TimeValue seconds(long time) { return new TimeValue(time, TimeUnit.SECONDS); }

    public static TimeValue minutes(long time) { return new TimeValue(time, TimeUnit.MINUTES); }
}
