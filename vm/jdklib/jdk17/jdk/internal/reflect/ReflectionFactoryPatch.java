package jdk.internal.reflect;

import java.lang.reflect.Method;

final class ReflectionFactoryPatch {
    /** The properties that it would read only ask for generated accessors. */
    private static void checkInitted() {}

    public MethodAccessor newMethodAccessor(Method method) {
        return new LinkedMethodAccessorImpl(method);
    }
}
