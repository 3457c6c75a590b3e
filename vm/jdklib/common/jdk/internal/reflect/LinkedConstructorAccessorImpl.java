package jdk.internal.reflect;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;

/** Makes a `type` and runs a constructor on it, which in deserialisation is a superclass's. */
final class LinkedConstructorAccessorImpl extends ConstructorAccessorImpl {
    private final Class<?> type;
    private final Constructor<?> constructor;
    private Invoker invoker;

    LinkedConstructorAccessorImpl(Class<?> type, Constructor<?> constructor) {
        if (!constructor.getDeclaringClass().isAssignableFrom(type)) {
            throw new UnsupportedOperationException(
                constructor + " is not of a superclass of " + type.getName());
        }
        this.type = type;
        this.constructor = constructor;
    }

    public Object newInstance(Object[] arguments)
        throws InstantiationException, InvocationTargetException {
        Invoker known = invoker;
        if (known == null) {
            if (Modifier.isAbstract(type.getModifiers()) || type == Class.class)
                throw new InstantiationException();
            invoker = known = Invoker.of(constructor, type);
        }
        return known.invoke(null, arguments);
    }
}
