package java.lang.ref;

final class PhantomReferencePatch {
    private boolean refersTo0(Object object) {
        return ((ReferencePatch) (Object) this).holds(object);
    }
}
