package java.security;

/** There is no security manager, so all code is privileged and nothing needs the stack. */
final class AccessControllerPatch {
    public static <T> T doPrivileged(PrivilegedAction<T> action) { return action.run(); }

    private static AccessControlContext getStackAccessControlContext() { return null; }
    static AccessControlContext getInheritedAccessControlContext() { return null; }
    private static ProtectionDomain getProtectionDomain(Class<?> caller) { return null; }
    private static void ensureMaterializedForStackWalk(Object object) {}
}
