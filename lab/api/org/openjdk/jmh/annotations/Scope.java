package org.openjdk.jmh.annotations;

/** Who shares a State. With one thread, all three mean the same. */
public enum Scope { Benchmark, Group, Thread }
