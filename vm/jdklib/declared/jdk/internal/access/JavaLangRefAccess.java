package jdk.internal.access;

public interface JavaLangRefAccess {}
