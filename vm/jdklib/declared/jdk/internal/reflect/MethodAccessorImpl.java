package jdk.internal.reflect;

abstract class MethodAccessorImpl implements MethodAccessor {}
