package org.openjdk.jmh.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Its JVM arguments are obeyed. For the number of processes, see docs/measuring.md. */
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Fork {
    int value() default - 1;

    int warmups() default - 1;

    String jvm() default "";

    String[] jvmArgs() default {};

    String[] jvmArgsPrepend() default {};

    String[] jvmArgsAppend() default {};
}
