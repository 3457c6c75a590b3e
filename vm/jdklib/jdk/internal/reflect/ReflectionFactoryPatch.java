package jdk.internal.reflect;

final class ReflectionFactoryPatch {
    /** The properties that it would read only ask for generated accessors. */
    private static void checkInitted() {}
}
