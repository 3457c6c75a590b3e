package org.openjdk.jmh.infra;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;

/** How the benchmark is being run. */
public record BenchmarkParams(String getBenchmark, Mode getMode, TimeUnit getTimeUnit,
    int getThreads, int[] getThreadGroups, int getForks, int getOpsPerInvocation,
    IterationParams getWarmup, IterationParams getMeasurement, Map<String, String> params) {
    public Collection<String> getParamsKeys() { return params.keySet(); }

    public String getParam(String key) { return params.get(key); }

    public int getWarmupForks() { return 0; }

    public boolean shouldSynchIterations() { return true; }

    public String id() { return getBenchmark + "-" + getMode + params; }
}
