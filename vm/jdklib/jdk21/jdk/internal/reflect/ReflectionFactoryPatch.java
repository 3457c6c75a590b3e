package jdk.internal.reflect;

import java.lang.reflect.Method;

final class ReflectionFactoryPatch {
    public MethodAccessor newMethodAccessor(Method method, boolean callerSensitive) {
        return new LinkedMethodAccessorImpl(method);
    }
}
