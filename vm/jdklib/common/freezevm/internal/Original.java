package freezevm.internal;

/** In a patch, declares a member that the JDK's class has. See vm/loading/patch.h. */
public @interface Original {
    /** The JDK's name for a method that is to be kept under the declared one. */
    String value() default "";
}
