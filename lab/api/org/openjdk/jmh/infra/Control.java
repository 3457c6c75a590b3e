package org.openjdk.jmh.infra;

/**
 * Tells the threads of a Group when to give up. Groups are skipped, so neither flag is ever set.
 */
public final class Control {
    public volatile boolean startMeasurement;
    public volatile boolean stopMeasurement;
}
