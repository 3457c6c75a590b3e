package org.openjdk.jmh.runner.options;

/** What an OptionsBuilder builds. It holds nothing. */
public interface Options {}
