package org.openjdk.jmh.runner.options;

/** A setting of an OptionsBuilder. */
public enum WarmupMode { INDI, BULK, BULK_INDI }
