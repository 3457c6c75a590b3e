; Every form of the instructions that move stack slots, and every way to name a local.
.bytecode 49.0 ; Needs no stack maps on `java`.
.class public Shuffles
.super java/lang/Object

; The stack is read off as decimal digits.
.method public static narrow(III)I
    .limit stack 12
    .limit locals 3
    iload_0
    iload_1
    iload_2
    dup_x2
    swap
    dup_x1
    dup2_x1
    pop
    dup2_x2
    pop2
    dup2
    nop
    isub
    bipush 10
    imul
    iadd
    bipush 10
    imul
    iadd
    bipush 10
    imul
    iadd
    bipush 10
    imul
    iadd
    bipush 10
    imul
    iadd
    bipush 10
    imul
    iadd
    ireturn
.end method

; The same instructions on longs and doubles, and on mixtures.
.method public static wide(JDI)D
    .limit stack 12
    .limit locals 5
    lload_0
    iload 4
    dup_x2
    pop
    dup2_x1
    dload_2
    dup2_x2
    pop2
    dup2
    lmul
    l2d
    dsub
    iload 4
    iconst_3
    dup2_x2
    isub
    i2d
    ddiv
    dup2_x2
    pop2
    isub
    i2d
    dadd
    dup2_x1
    pop2
    i2d
    dmul
    dup2_x2
    pop2
    l2d
    dsub
    dreturn
.end method

; Each passes its argument through the short, ordinary and wide forms. Two-slot values overlap.
.method public static locals(I)I
    .limit stack 4
    .limit locals 302
    iload_0
    istore_1
    iload_1
    istore_2
    iload_2
    istore_3
    iload_3
    istore 4
    iload 4
    istore 255
    iload 255
    istore 300
    iload 300
    istore_0
    iload_0
    iinc 300 -32768
    iinc 300 1
    iload 300
    iadd
    ireturn
.end method

.method public static locals(J)J
    .limit stack 4
    .limit locals 302
    lload_0
    lstore_1
    lload_1
    lstore_2
    lload_2
    lstore_3
    lload_3
    lstore 4
    lload 4
    lstore 255
    lload 255
    lstore 300
    lload 300
    lstore_0
    lload_0
    lreturn
.end method

.method public static locals(F)F
    .limit stack 4
    .limit locals 302
    fload_0
    fstore_1
    fload_1
    fstore_2
    fload_2
    fstore_3
    fload_3
    fstore 4
    fload 4
    fstore 255
    fload 255
    fstore 300
    fload 300
    fstore_0
    fload_0
    freturn
.end method

.method public static locals(D)D
    .limit stack 4
    .limit locals 302
    dload_0
    dstore_1
    dload_1
    dstore_2
    dload_2
    dstore_3
    dload_3
    dstore 4
    dload 4
    dstore 255
    dload 255
    dstore 300
    dload 300
    dstore_0
    dload_0
    dreturn
.end method

.method public static locals(Ljava/lang/Object;)Ljava/lang/Object;
    .limit stack 4
    .limit locals 302
    aload_0
    astore_1
    aload_1
    astore_2
    aload_2
    astore_3
    aload_3
    astore 4
    aload 4
    astore 255
    aload 255
    astore 300
    aload 300
    astore_0
    aload_0
    areturn
.end method

.method public static constants()D
    .limit stack 6
    .limit locals 0
    ldc_w 100000
    i2f
    ldc_w 0.5
    fadd
    fconst_2
    fmul
    fconst_1
    fadd
    fconst_0
    fadd
    f2d
    goto_w far
far:
    ldc_w "text"
    invokevirtual java/lang/String/length()I
    i2d
    dadd
    dreturn
.end method

; javac only ever branches on these results.
.method public static compare(FFDD)I
    .limit stack 10
    .limit locals 6
    fload_0
    fload_1
    fcmpl
    fload_0
    fload_1
    fcmpg
    dload_2
    dload 4
    dcmpl
    dload_2
    dload 4
    dcmpg
    dload_2
    d2l
    dload 4
    d2l
    lcmp
    bipush 10
    imul
    iadd
    bipush 10
    imul
    iadd
    bipush 10
    imul
    iadd
    bipush 10
    imul
    iadd
    ireturn
.end method
