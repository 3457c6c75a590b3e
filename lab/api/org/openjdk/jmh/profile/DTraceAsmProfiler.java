package org.openjdk.jmh.profile;

/** See Profiler. */
public interface DTraceAsmProfiler extends Profiler {}
