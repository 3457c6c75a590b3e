; A final field that its constructor writes twice, and reads in between.
.bytecode 49.0 ; Needs no stack maps on `java`.
.class public Rewritten
.super java/lang/Object

.field public final value I
.field public first I

.method public <init>(I)V
    .limit stack 3
    .limit locals 2
    aload_0
    iload_1
    putfield Rewritten/value I ; Before the superclass's constructor.
    aload_0
    invokespecial java/lang/Object/<init>()V
    aload_0
    aload_0
    getfield Rewritten/value I
    putfield Rewritten/first I
    aload_0
    iload_1
    ineg
    putfield Rewritten/value I
    return
.end method
