; A freeze in mid-constructor. A Java constructor that publishes `this` does so before its freeze,
; so a racing reader may see the final field as 0. This one freezes first.
;
;     freezevm run samples/EarlyFreeze.j
;     freezevm asm samples/EarlyFreeze.j --target aarch64 --freeze=none
;
; An explicit freeze keeps its barrier under every policy: look for it between the two stores.

.class public EarlyFreeze
.super java/lang/Object

.field private static latest LEarlyFreeze;
.field private final answer I

.method <init>(I)V
    aload_0
    invokespecial java/lang/Object/<init>()V

    aload_0                                     ; this.answer = answer
    iload_1
    putfield EarlyFreeze/answer I

    aload_0
    freeze

    aload_0                                     ; latest = this
    putstatic EarlyFreeze/latest LEarlyFreeze;
    return
.end method

.method public static main([Ljava/lang/String;)V
    new EarlyFreeze
    bipush 42
    invokespecial EarlyFreeze/<init>(I)V

    getstatic java/lang/System/out Ljava/io/PrintStream;
    getstatic EarlyFreeze/latest LEarlyFreeze;
    getfield EarlyFreeze/answer I
    invokevirtual java/io/PrintStream/println(I)V   ; 42
    return
.end method
