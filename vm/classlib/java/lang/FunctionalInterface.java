package java.lang;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Asks javac to check that an interface has one abstract method. */
@Retention(RetentionPolicy.RUNTIME)
public @interface FunctionalInterface {}
