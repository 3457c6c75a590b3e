package org.openjdk.jmh.runner.options;

import java.util.concurrent.TimeUnit;

/** A duration for an OptionsBuilder. */
public record TimeValue(long time, TimeUnit unit) {
    public static TimeValue milliseconds(long time) {
        return new TimeValue(time, TimeUnit.MILLISECONDS);
    }

    public static TimeValue seconds(long time) { return new TimeValue(time, TimeUnit.SECONDS); }

    public static TimeValue minutes(long time) { return new TimeValue(time, TimeUnit.MINUTES); }
}
