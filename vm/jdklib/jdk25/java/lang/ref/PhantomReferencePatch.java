package java.lang.ref;

final class PhantomReferencePatch {
    private void clear0() { ((ReferencePatch) (Object) this).drop(); }
}
