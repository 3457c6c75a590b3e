package java.lang;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Promises that a method does not pollute its generic varargs array. */
@Retention(RetentionPolicy.RUNTIME)
public @interface SafeVarargs {}
