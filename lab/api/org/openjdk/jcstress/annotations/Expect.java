package org.openjdk.jcstress.annotations;

/** The grade of an outcome. FORBIDDEN and UNKNOWN fail the test. */
public enum Expect { ACCEPTABLE, ACCEPTABLE_INTERESTING, FORBIDDEN, UNKNOWN }
