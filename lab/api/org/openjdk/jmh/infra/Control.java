package org.openjdk.jmh.infra;

/** Tells a benchmark that waits for another thread when to give up. */
public final class Control {
    public volatile boolean startMeasurement;
    public volatile boolean stopMeasurement;
}
