package java.lang;

import freezevm.internal.Original;

final class ThreadGroupPatch {
    @Original
    private ThreadGroupPatch() {}

    @Original
    private ThreadGroupPatch(Void unchecked, ThreadGroupPatch parent, String name) {}

    static ThreadGroup newMainGroup() {
        return (ThreadGroup) (Object) new ThreadGroupPatch(null, new ThreadGroupPatch(), "main");
    }
}
