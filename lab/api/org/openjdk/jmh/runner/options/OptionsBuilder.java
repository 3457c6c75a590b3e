package org.openjdk.jmh.runner.options;

/** The start of a chain of settings. */
public class OptionsBuilder implements ChainedOptionsBuilder, Options {
    @Override
    public Options build() {
        return this;
    }
}
