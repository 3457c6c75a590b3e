package org.openjdk.jmh.annotations;

/** The values of BenchmarkMode. */
public enum Mode { Throughput, AverageTime, SampleTime, SingleShotTime, All }
