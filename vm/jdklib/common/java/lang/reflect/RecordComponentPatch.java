package java.lang.reflect;

import freezevm.internal.Original;

final class RecordComponentPatch {
    @Original private Class<?> clazz;
    @Original private String name;
    @Original private Class<?> type;
    @Original private Method accessor;
    @Original private String signature;
    @Original private byte[] annotations;
    @Original private byte[] typeAnnotations;

    private RecordComponentPatch(Class<?> clazz, String name, Class<?> type, Method accessor,
        String signature, byte[] annotations, byte[] typeAnnotations) {
        this.clazz = clazz;
        this.name = name;
        this.type = type;
        this.accessor = accessor;
        this.signature = signature;
        this.annotations = annotations;
        this.typeAnnotations = typeAnnotations;
    }
}
