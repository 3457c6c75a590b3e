package org.openjdk.jmh.runner.options;

/** What CommandLineOptions declares. */
public class CommandLineOptionException extends Exception {}
