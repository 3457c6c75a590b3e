package jdk.internal.reflect;

import java.lang.reflect.Constructor;
import java.lang.reflect.ConstructorPatch;

/** The JDK's accessors are generated classes or method handles, which cost far more to make. */
final class ReflectionFactoryPatch {
    public ConstructorAccessor newConstructorAccessor(Constructor<?> constructor) {
        return new LinkedConstructorAccessorImpl(constructor.getDeclaringClass(), constructor);
    }

    private Constructor<?> generateConstructor(Class<?> type, Constructor<?> inherited) {
        Constructor<?> made = ((ConstructorPatch) (Object) inherited)
                                  .copyWith(new LinkedConstructorAccessorImpl(type, inherited));
        made.setAccessible(true);
        return made;
    }
}
