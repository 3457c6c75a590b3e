package org.openjdk.jmh.annotations;

/** Who shares a State: all threads, those of one Group, or nobody. */
public enum Scope { Benchmark, Group, Thread }
