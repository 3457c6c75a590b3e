package java.lang.invoke;

/** No code depends on a call site's target, so there is nothing for a cleaner to undo. */
final class MethodHandleNatives$CallSiteContextPatch {
    static MethodHandleNatives.CallSiteContext make(CallSite site) { return null; }
}
