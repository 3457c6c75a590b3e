package org.openjdk.jmh.profile;

/** See Profiler. */
public interface LinuxPerfAsmProfiler extends Profiler {}
