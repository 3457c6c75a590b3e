package jdk.internal.reflect;

import freezevm.internal.Original;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

final class NativeMethodAccessorImplPatch {
    @Original private Method method;
    private Invoker invoker;

    public Object invoke(Object receiver, Object[] arguments) throws InvocationTargetException {
        Invoker known = invoker;
        if (known == null) invoker = known = Invoker.of(method, method.getDeclaringClass());
        return known.invoke(receiver, arguments);
    }
}
