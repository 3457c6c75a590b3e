package org.openjdk.jmh.results.format;

/** A setting of an OptionsBuilder. */
public enum ResultFormatType { TEXT, CSV, SCSV, JSON, LATEX }
