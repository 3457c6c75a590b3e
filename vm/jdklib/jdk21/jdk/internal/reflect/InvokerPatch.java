package jdk.internal.reflect;

final class InvokerPatch {
    private static RuntimeException wrongCount(int given, int expected) {
        return new IllegalArgumentException(
            "wrong number of arguments: " + given + " expected: " + expected);
    }
}
