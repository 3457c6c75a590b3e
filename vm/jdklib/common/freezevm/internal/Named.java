package freezevm.internal;

/** In a patch, gives a method a name that javac would refuse. See vm/loading/patch.h. */
public @interface Named { String value(); }
