package org.openjdk.jmh.profile;

/** See Profiler. */
public interface LinuxPerfProfiler extends Profiler {}
