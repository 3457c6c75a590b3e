; Code whose StackMapTable is hard to state. Written out, it must print the same on `java`.
.class public Frames

; Two classes meet, and what follows needs their common superclass.
.method static common(Z)I
    iload_0
    ifeq Real
    iconst_1
    invokestatic java/lang/Integer/valueOf(I)Ljava/lang/Integer;
    goto Join
Real:
    ldc2_w 2.5D
    invokestatic java/lang/Double/valueOf(D)Ljava/lang/Double;
Join:
    invokevirtual java/lang/Number/intValue()I
    ireturn
.end method

; Likewise arrays of them, while arrays of primitives have only Object in common.
.method static arrays(Z)I
    iload_0
    ifeq Second
    iconst_1
    anewarray java/lang/Integer
    iconst_3
    anewarray [I
    goto Join
Second:
    iconst_1
    anewarray java/lang/Long
    iconst_4
    anewarray [J
Join:
    arraylength
    swap
    iconst_0
    aaload
    dup
    ifnull Done
    invokevirtual java/lang/Number/intValue()I
    ireturn
Done:
    pop
    ireturn
.end method

; An object waits to be constructed across a branch, above a long that has lost its upper half.
.method static unconstructed(Z)I
    lconst_1
    lstore_1
    iconst_2
    istore_2
    dconst_1
    dstore_3
    new java/lang/StringBuilder
    dup
    iload_0
    ifeq Empty
    ldc "abc"
    goto Join
Empty:
    ldc ""
Join:
    invokespecial java/lang/StringBuilder/<init>(Ljava/lang/String;)V
    invokevirtual java/lang/StringBuilder/length()I
    iload_2
    iadd
    dload_3
    d2i
    iadd
    ireturn
.end method

; Dead code lies inside a handler's range, and at the end. The loop starts at offset 0.
.method static dead(I)I
    .catch java/lang/ArithmeticException from Top to Caught using Caught
Top:
    iinc 0 -1
    goto Live
    iadd
    areturn
Live:
    iconst_1
    iload_0
    idiv
    pop
    goto Top
Caught:
    pop
    iload_0
    ireturn
    nop
.end method

.method static print(I)V
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method public static main([Ljava/lang/String;)V
    iconst_0
    invokestatic Frames/common(Z)I
    invokestatic Frames/print(I)V
    iconst_1
    invokestatic Frames/arrays(Z)I
    invokestatic Frames/print(I)V
    iconst_1
    invokestatic Frames/unconstructed(Z)I
    invokestatic Frames/print(I)V
    iconst_3
    invokestatic Frames/dead(I)I
    invokestatic Frames/print(I)V
    return
.end method
