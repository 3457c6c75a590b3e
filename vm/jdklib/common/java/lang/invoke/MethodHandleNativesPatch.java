package java.lang.invoke;

import freezevm.internal.Memory;

final class MethodHandleNativesPatch {
    static MemberName resolve(MemberName member, Class<?> caller, int modes, boolean speculative) {
        try {
            String descriptor = member.isField() ? member.getFieldType().descriptorString()
                                                 : member.getMethodDescriptor();
            resolveMember(member, descriptor, caller);
            return member;
        } catch (LinkageError failure) {
            if (speculative) return null;
            throw failure;
        }
    }

    private static native void resolveMember(MemberName member, String descriptor, Class<?> caller);

    /** No MemberName is ever made without its name and type. */
    static void expand(MemberName member) {}

    static Object staticFieldBase(MemberName field) { return null; }

    static void setCallSiteTargetNormal(CallSite site, MethodHandle target) {
        Memory.putReference(site, targetOffset(), target, Memory.RELEASE);
    }

    static void setCallSiteTargetVolatile(CallSite site, MethodHandle target) {
        Memory.putReference(site, targetOffset(), target, Memory.VOLATILE);
    }

    private static long targetOffset() { return Memory.fieldOffset(CallSite.class, "target"); }
}
