package jdk.internal.reflect;

final class ReflectionPatch {
    public static boolean areNestMates(Class<?> a, Class<?> b) {
        return a.getNestHost() == b.getNestHost();
    }
}
