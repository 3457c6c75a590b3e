package jdk.internal.reflect;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;

/**
 * Takes the place of the JDK's generator, whose classes need a virtual machine's special favour.
 */
final class MethodAccessorGenerator {
    /** Makes a `type`, but runs the constructor of its superclass `base`. */
    SerializationConstructorAccessorImpl generateSerializationConstructor(
        Class<?> type, Class<?>[] parameters, Class<?>[] exceptions, int modifiers, Class<?> base)
        throws NoSuchMethodException {
        return new InheritedConstructorAccessorImpl(type, base.getDeclaredConstructor(parameters));
    }

    private static final class InheritedConstructorAccessorImpl
        extends SerializationConstructorAccessorImpl {
        private final Class<?> type;
        private final Constructor<?> constructor;
        private Invoker invoker;

        InheritedConstructorAccessorImpl(Class<?> type, Constructor<?> constructor) {
            this.type = type;
            this.constructor = constructor;
        }

        public Object newInstance(Object[] arguments)
            throws InstantiationException, InvocationTargetException {
            Invoker known = invoker;
            if (known == null) {
                if (Modifier.isAbstract(type.getModifiers()))
                    throw new InstantiationException(type.getName());
                invoker = known = Invoker.of(constructor, type);
            }
            return known.invoke(null, arguments);
        }
    }
}
