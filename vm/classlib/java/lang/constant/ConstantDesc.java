package java.lang.constant;

/** Only a marker here, since a compiler may name it as the common supertype of mixed values. */
public interface ConstantDesc {}
