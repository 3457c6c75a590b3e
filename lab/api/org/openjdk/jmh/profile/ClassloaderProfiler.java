package org.openjdk.jmh.profile;

/** See Profiler. */
public interface ClassloaderProfiler extends Profiler {}
