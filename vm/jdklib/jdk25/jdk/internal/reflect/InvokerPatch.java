package jdk.internal.reflect;

final class InvokerPatch {
    private static RuntimeException wrongReceiver(Object receiver, Class<?> expected) {
        return new IllegalArgumentException("object of type " + receiver.getClass().getName()
            + " is not an instance of " + expected.getName());
    }
}
