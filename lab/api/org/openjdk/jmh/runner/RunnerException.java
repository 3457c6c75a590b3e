package org.openjdk.jmh.runner;

/** What Runner throws. */
public class RunnerException extends Exception {
    public RunnerException(String message) { super(message); }
}
