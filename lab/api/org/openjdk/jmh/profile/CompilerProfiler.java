package org.openjdk.jmh.profile;

/** See Profiler. */
public interface CompilerProfiler extends Profiler {}
