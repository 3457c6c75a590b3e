; Control flow that no Java source gives.
.bytecode 49.0 ; Needs no stack maps on `java`.
.class public Tangles
.super java/lang/Object

; A loop with two entries.
.method public static irreducible(II)I
    .limit stack 3
    .limit locals 3
    iconst_1
    istore_2
    iload_0
    iconst_1
    iand
    ifne second
first:
    iload_2
    iconst_3
    imul
    istore_2
    iinc 1 -1
    iload_1
    ifle done
second:
    iload_2
    iload_1
    ixor
    istore_2
    iinc 1 -1
    iload_1
    ifgt first
done:
    iload_2
    ireturn
.end method

; Three states that all enter one another, with loads and stores that must stay inside.
.method public static machine([II)I
    .limit stack 4
    .limit locals 3
    iconst_0
    istore_2
dispatch:
    iload_1
    iconst_3
    irem
    tableswitch 0 1
        a
        b
        default : c
a:
    iload_2
    aload_0
    iconst_0
    iaload
    iadd
    istore_2
    iinc 1 -2
    iload_1
    ifle done
b:
    aload_0
    iconst_0
    iload_1
    iastore
    iinc 1 -1
    iload_1
    iconst_4
    iand
    ifeq a
c:
    iinc 2 7
    iinc 1 -3
    iload_1
    ifle done
    iload_2
    iconst_1
    iand
    ifeq b
    goto dispatch
done:
    iload_2
    ireturn
.end method

; A loop whose variables live on the operand stack.
.method public static onStack(I)J
    .limit stack 6
    .limit locals 1
    lconst_1
    iload_0
again:
    dup_x2
    i2l
    ladd
    iconst_1
    lshl
    dup2_x1
    pop2
    iconst_1
    isub
    dup
    ifgt again
    pop
    lreturn
.end method

; The first instruction heads a loop.
.method public static fromEntry(I)I
    .limit stack 2
    .limit locals 1
top:
    iinc 0 -7
    iload_0
    ifgt top
    iload_0
    ireturn
.end method

; A handler that covers itself, and that ordinary control also falls into.
.method public static retry(I)I
    .limit stack 3
    .limit locals 2
    .catch java/lang/ArithmeticException from handler to end using handler
    iconst_0
    istore_1
    aconst_null
handler:
    pop
    iinc 1 1
    bipush 100
    iload_1
    iload_0
    idiv
    idiv
end:
    iload_1
    iadd
    ireturn
.end method

; Locals whose types disagree at a join, dead code, and branches whose targets coincide.
.method public static retyped(I)I
    .limit stack 2
    .limit locals 3
    iload_0
    ifeq text
    dconst_1
    dstore_1
    goto join
    ldc "unreachable"
    athrow
text:
    ldc "text"
    astore_1
    fconst_1
    fstore_2
join:
    iload_0
    iload_0
    if_icmpeq next
next:
    iload_0
    lookupswitch
        5 : last
        default : last
last:
    iload_0
    ireturn
.end method

; An object that is constructed on one of two paths.
.method public static unfinished(I)Ljava/lang/Object;
    .limit stack 4
    .limit locals 2
    new java/lang/StringBuilder
    astore_1
    aload_1
    iload_0
    iconst_1
    iand
    ifeq plain
    ldc "odd"
    invokespecial java/lang/StringBuilder/<init>(Ljava/lang/String;)V
    goto built
plain:
    invokespecial java/lang/StringBuilder/<init>()V
built:
    aload_1
    areturn
.end method

; Monitors released in the order they were taken.
.method public static crossed(Ljava/lang/Object;Ljava/lang/Object;)Z
    .limit stack 2
    .limit locals 2
    aload_0
    monitorenter
    aload_1
    monitorenter
    aload_0
    monitorexit
    aload_1
    invokestatic java/lang/Thread/holdsLock(Ljava/lang/Object;)Z
    aload_1
    monitorexit
    ireturn
.end method

.method public static unowned(Ljava/lang/Object;)V
    .limit stack 1
    .limit locals 1
    aload_0
    monitorexit
    return
.end method
