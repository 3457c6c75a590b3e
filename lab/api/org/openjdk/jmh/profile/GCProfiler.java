package org.openjdk.jmh.profile;

/** See Profiler. */
public interface GCProfiler extends Profiler {}
