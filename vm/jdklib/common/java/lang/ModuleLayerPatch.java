package java.lang;

final class ModuleLayerPatch {
    public static ModuleLayer boot() {
        LazyModules.boot();
        return SystemPatch.bootLayer;
    }
}
