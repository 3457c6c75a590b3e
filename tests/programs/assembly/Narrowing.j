; Ints that are too wide for where they go. Stores and returns must narrow them.
.bytecode 49.0 ; Needs no stack maps on `java`.
.class public Narrowing
.super java/lang/Object

.field static z Z
.field static b B
.field static c C
.field static s S
.field private static hidden I ; For BadLinks.

.method public static fields(I)I
    .limit stack 4
    .limit locals 1
    iload_0
    putstatic Narrowing/z Z
    iload_0
    putstatic Narrowing/b B
    iload_0
    putstatic Narrowing/c C
    iload_0
    putstatic Narrowing/s S
    getstatic Narrowing/z Z
    getstatic Narrowing/b B
    getstatic Narrowing/c C
    getstatic Narrowing/s S
    iadd
    iadd
    iadd
    ireturn
.end method

.method public static element(I)I
    .limit stack 5
    .limit locals 1
    iconst_1
    newarray boolean
    dup
    iconst_0
    iload_0
    bastore
    iconst_0
    baload
    iconst_1
    newarray byte
    dup
    iconst_0
    iload_0
    bastore
    iconst_0
    baload
    iadd
    iconst_1
    newarray char
    dup
    iconst_0
    iload_0
    castore
    iconst_0
    caload
    iadd
    iconst_1
    newarray short
    dup
    iconst_0
    iload_0
    sastore
    iconst_0
    saload
    iadd
    ireturn
.end method

.method public static asBoolean(I)Z
    .limit stack 1
    .limit locals 1
    iload_0
    ireturn
.end method

.method public static asByte(I)B
    .limit stack 1
    .limit locals 1
    iload_0
    ireturn
.end method

.method public static asChar(I)C
    .limit stack 1
    .limit locals 1
    iload_0
    ireturn
.end method

.method public static asShort(I)S
    .limit stack 1
    .limit locals 1
    iload_0
    ireturn
.end method

.method public static results(I)I
    .limit stack 3
    .limit locals 1
    iload_0
    invokestatic Narrowing/asBoolean(I)Z
    iload_0
    invokestatic Narrowing/asByte(I)B
    iadd
    iload_0
    invokestatic Narrowing/asChar(I)C
    iadd
    iload_0
    invokestatic Narrowing/asShort(I)S
    iadd
    ireturn
.end method
