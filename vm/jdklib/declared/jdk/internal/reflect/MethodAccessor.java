package jdk.internal.reflect;

public interface MethodAccessor {}
