package org.openjdk.jmh.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.concurrent.TimeUnit;

/** The number and length of the iterations that come before the timed ones. */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Warmup {
    int iterations() default - 1;

    int time() default - 1;

    TimeUnit timeUnit() default TimeUnit.SECONDS;

    int batchSize() default - 1;
}
