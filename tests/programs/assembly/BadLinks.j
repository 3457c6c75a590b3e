; References that fail to link. Each may throw only when it is executed.
.bytecode 49.0 ; Needs no stack maps on `java`.
.class public BadLinks
.super java/lang/Object
.implements java/lang/Runnable ; But it has no run().

.method public <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method public static link(I)I
    .limit stack 4
    .limit locals 1
    iload_0
    tableswitch 0 11
        noClass
        noField
        noMethod
        notStaticField
        notStaticMethod
        abstractClass
        finalField
        privateField
        notImplemented
        noBody
        testOfNoClass
        arrayOfNoClass
        default : fine
noClass:
    new Missing
    pop
    goto fine
noField:
    getstatic Rewritten/absent I
    pop
    goto fine
noMethod:
    invokestatic Rewritten/absent()V
    goto fine
notStaticField:
    getstatic Rewritten/first I
    pop
    goto fine
notStaticMethod:
    ldc "text"
    invokestatic java/lang/String/length()I
    pop2
    goto fine
abstractClass:
    new java/lang/Number
    pop
    goto fine
finalField:
    new Rewritten
    dup
    iconst_1
    invokespecial Rewritten/<init>(I)V
    iconst_2
    putfield Rewritten/value I
    goto fine
privateField:
    getstatic Narrowing/hidden I
    pop
    goto fine
notImplemented:
    ldc "text"
    invokeinterface java/lang/Runnable/run()V 1
    goto fine
noBody:
    new BadLinks
    dup
    invokespecial BadLinks/<init>()V
    invokeinterface java/lang/Runnable/run()V 1
    goto fine
testOfNoClass:
    ldc "text"
    instanceof Missing
    pop
    goto fine
arrayOfNoClass:
    iconst_1
    anewarray Missing
    pop
    goto fine
fine:
    iload_0
    ireturn
.end method
