package org.openjdk.jmh.runner.options;

/** Lets a main method that passes its arguments on to JMH compile. */
public class CommandLineOptions implements Options {
    public CommandLineOptions(String... arguments) throws CommandLineOptionException {}
}
