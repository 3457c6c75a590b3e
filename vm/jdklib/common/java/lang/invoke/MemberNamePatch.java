package java.lang.invoke;

/** vm/natives/method_handles.cpp fills these in, and they never change. */
final class MemberNamePatch {
    /** The address of the method, or the offset of the field. */
    int target;

    /** The address of a method that calls this one, dispatching on the receiver. */
    int dispatcher;
}
