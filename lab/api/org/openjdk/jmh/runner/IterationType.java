package org.openjdk.jmh.runner;

/** The phase that an iteration belongs to. */
public enum IterationType { WARMUP, MEASUREMENT }
