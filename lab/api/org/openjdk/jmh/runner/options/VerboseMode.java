package org.openjdk.jmh.runner.options;

/** A setting of an OptionsBuilder. */
public enum VerboseMode { SILENT, NORMAL, EXTRA }
