package java.lang.annotation;

/** Marks annotations that belong in documentation. */
public @interface Documented {}
