package org.openjdk.jmh.profile;

/** See Profiler. */
public interface LinuxPerfNormProfiler extends Profiler {}
