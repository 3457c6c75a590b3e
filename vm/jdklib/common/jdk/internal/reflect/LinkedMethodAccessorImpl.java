package jdk.internal.reflect;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Links its method at the first call. */
final class LinkedMethodAccessorImpl extends MethodAccessorImpl {
    private final Method method;
    private Invoker invoker;

    LinkedMethodAccessorImpl(Method method) { this.method = method; }

    public Object invoke(Object receiver, Object[] arguments) throws InvocationTargetException {
        Invoker known = invoker;
        if (known == null) invoker = known = Invoker.of(method, method.getDeclaringClass());
        return known.invoke(receiver, arguments);
    }
}
