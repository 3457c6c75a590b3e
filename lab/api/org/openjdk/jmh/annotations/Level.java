package org.openjdk.jmh.annotations;

/** How often a Setup or TearDown method runs. */
public enum Level { Trial, Iteration, Invocation }
