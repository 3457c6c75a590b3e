package org.openjdk.jmh.results;

/** Named by the signature of Runner.run. */
public interface RunResult {}
