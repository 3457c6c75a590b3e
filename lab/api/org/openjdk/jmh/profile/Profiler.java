package org.openjdk.jmh.profile;

/** JMH's profilers can be named in an OptionsBuilder. None of them runs. */
public interface Profiler {}
