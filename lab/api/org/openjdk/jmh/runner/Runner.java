package org.openjdk.jmh.runner;

import java.util.Collection;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.options.Options;

/** Lets the main method that many benchmark sources carry compile. It runs nothing. */
public class Runner {
    public Runner(Options options) {}

    public Collection<RunResult> run() throws RunnerException {
        throw new RunnerException("JMH's runner is not part of freezevm: use `freezevm bench`");
    }

    public RunResult runSingle() throws RunnerException { return run().iterator().next(); }
}
