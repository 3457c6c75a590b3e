package java.lang;

import freezevm.internal.Original;

final class ThreadGroupPatch {
    @Original native void add(Thread thread);
}
