package jdk.internal.reflect;

abstract class ConstructorAccessorImpl implements ConstructorAccessor {}
