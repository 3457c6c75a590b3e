package org.openjdk.jmh.infra;

import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.options.TimeValue;

/** The iterations of the warm-up or of the measurement, as one process runs them. */
public record IterationParams(
    IterationType getType, int getCount, TimeValue getTime, int getBatchSize) {}
