; A final field written twice. javac refuses this, but the JVM lets a constructor write its own
; finals as often as it likes, and the constructing thread must see each value in turn: a load of
; a final may be hoisted over a call, but never over a store to the field.
;
;     freezevm run --engine=jit --hoist-finals samples/FinalTwice.j     ; prints 0, 1, 2, 2

.class public FinalTwice
.super java/lang/Object

.field private final value I

.method <init>()V
    aload_0
    invokespecial java/lang/Object/<init>()V
    aload_0
    invokevirtual FinalTwice/show()V

    aload_0
    iconst_1
    putfield FinalTwice/value I
    aload_0
    invokevirtual FinalTwice/show()V

    aload_0
    iconst_2
    putfield FinalTwice/value I
    aload_0
    invokevirtual FinalTwice/show()V
    return
.end method

.method show()V
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_0
    getfield FinalTwice/value I
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method public static main([Ljava/lang/String;)V
    new FinalTwice
    dup
    invokespecial FinalTwice/<init>()V
    invokevirtual FinalTwice/show()V
    return
.end method
