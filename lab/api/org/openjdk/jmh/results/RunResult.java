package org.openjdk.jmh.results;

import org.openjdk.jmh.infra.BenchmarkParams;

/** Lets a main method that reads JMH's results compile. */
public interface RunResult {
    BenchmarkParams getParams();

    Result<?> getPrimaryResult();
}
