package java.lang;

import freezevm.internal.Original;

final class ThreadGroupPatch {
    @Original
    private ThreadGroupPatch() {}

    static ThreadGroup newMainGroup() {
        return new ThreadGroup((ThreadGroup) (Object) new ThreadGroupPatch(), "main");
    }
}
