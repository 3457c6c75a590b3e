package java.lang.invoke;

/** The counts that these keep are for HotSpot's compiler, and would be races for the checker. */
final class MethodHandleImplPatch {
    static boolean profileBoolean(boolean result, int[] counts) { return result; }
    static MethodHandle makeBlockInliningWrapper(MethodHandle target) { return target; }
}
