package java.lang;

import freezevm.internal.Original;

final class Thread$FieldHolderPatch {
    @Original long stackSize;
    @Original volatile boolean daemon;
    @Original volatile int threadStatus;
}
