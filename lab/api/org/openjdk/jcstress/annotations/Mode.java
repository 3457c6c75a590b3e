package org.openjdk.jcstress.annotations;

/** Whether a test samples results, or asks if a signal ends its actor. */
public enum Mode { Continuous, Termination }
