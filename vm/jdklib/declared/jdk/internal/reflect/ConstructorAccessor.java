package jdk.internal.reflect;

public interface ConstructorAccessor {}
