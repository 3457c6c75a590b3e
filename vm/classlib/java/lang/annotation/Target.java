package java.lang.annotation;

/** Says where annotations of a type may stand. */
public @interface Target { ElementType[] value(); }
