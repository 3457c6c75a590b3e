package jdk.internal.reflect;

import freezevm.internal.Original;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;

final class NativeConstructorAccessorImplPatch {
    @Original private Constructor<?> c;
    private Invoker invoker;

    public Object newInstance(Object[] arguments) throws InvocationTargetException {
        Invoker known = invoker;
        if (known == null) invoker = known = Invoker.of(c, c.getDeclaringClass());
        return known.invoke(null, arguments);
    }
}
