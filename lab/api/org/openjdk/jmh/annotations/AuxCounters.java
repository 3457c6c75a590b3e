package org.openjdk.jmh.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Accepted, with a note that the counters are not reported. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface AuxCounters {
    Type value() default Type.OPERATIONS;

    enum Type { OPERATIONS, EVENTS }
}
