package jdk.internal.loader;

public abstract class NativeLibrary {}
