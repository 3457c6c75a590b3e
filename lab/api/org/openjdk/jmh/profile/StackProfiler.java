package org.openjdk.jmh.profile;

/** See Profiler. */
public interface StackProfiler extends Profiler {}
