package org.openjdk.jmh.profile;

/** See Profiler. */
public interface AsyncProfiler extends Profiler {}
