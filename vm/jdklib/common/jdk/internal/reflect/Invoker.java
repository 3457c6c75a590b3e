package jdk.internal.reflect;

import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.Hidden;

/** Calls one method or constructor. vm/natives/jdk/invokers.cpp writes a subclass for each. */
public abstract class Invoker {
    private Class<?> receiverType; // Null if none is needed.
    private Class<?>[] parameterTypes;
    private Class<?>[] exactTypes; // The same, with boxes for the primitive types.

    Invoker() {}

    /** A constructor runs on a new instance of the class, which is otherwise the declaring one. */
    static Invoker of(Executable target, Class<?> type) {
        boolean needsReceiver =
            target instanceof Method && !Modifier.isStatic(target.getModifiers());
        if (!needsReceiver) Unsafe.getUnsafe().ensureClassInitialized(type);
        Invoker invoker = link(target, type);
        invoker.receiverType = needsReceiver ? type : null;
        invoker.parameterTypes = target.getParameterTypes();
        invoker.exactTypes = new Class<?>[invoker.parameterTypes.length];
        for (int i = 0; i < invoker.exactTypes.length; i++)
            invoker.exactTypes[i] = Widening.boxOf(invoker.parameterTypes[i]);
        freezevm.Freeze.freeze(invoker); // It is cached by a race.
        return invoker;
    }

    private static native Invoker link(Executable target, Class<?> type);

    /** The arguments have exactly the types of the parameters. */
    public abstract Object call(Object receiver, Object[] arguments) throws Throwable;

    @Hidden
    final Object invoke(Object receiver, Object[] arguments) throws InvocationTargetException {
        if (receiverType != null && !receiverType.isInstance(receiver)) {
            if (receiver == null) throw new NullPointerException();
            throw wrongReceiver(receiver, receiverType);
        }
        Object[] exact = convert(arguments);
        try {
            return call(receiver, exact);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
    }

    private Object[] convert(Object[] arguments) {
        int count = arguments == null ? 0 : arguments.length;
        if (count != parameterTypes.length) throw wrongCount(count, parameterTypes.length);
        // With constant indexes, the compiler can do without the arrays.
        if (count == 1) return new Object[] {convert(arguments[0], 0)};
        if (count == 2) return new Object[] {convert(arguments[0], 0), convert(arguments[1], 1)};
        Object[] exact = new Object[count];
        for (int i = 0; i < count; i++) exact[i] = convert(arguments[i], i);
        return exact;
    }

    private Object convert(Object argument, int position) {
        if (argument != null && argument.getClass() == exactTypes[position]) return argument;
        Class<?> type = parameterTypes[position];
        if (type != exactTypes[position]) return Widening.to(type, argument);
        if (argument == null || type.isInstance(argument)) return argument;
        throw new IllegalArgumentException("argument type mismatch");
    }

    // Later JDKs say more.

    private static RuntimeException wrongReceiver(Object receiver, Class<?> expected) {
        return new IllegalArgumentException("object is not an instance of declaring class");
    }

    private static RuntimeException wrongCount(int given, int expected) {
        return new IllegalArgumentException("wrong number of arguments");
    }
}
