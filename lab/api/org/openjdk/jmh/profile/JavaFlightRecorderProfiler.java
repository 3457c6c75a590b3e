package org.openjdk.jmh.profile;

/** See Profiler. */
public interface JavaFlightRecorderProfiler extends Profiler {}
