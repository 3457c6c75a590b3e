; An object published twice, before its freeze and after it. Java cannot put the freeze there.
;
;     writer          twice                 once
;     r1.f = 42       r2 = p                r6 = q
;     p = r1          r3 = r2.f             r7 = r6.f
;     freeze r1.f     r4 = q
;     q = r1          if (r2 == r4)
;                         r5 = r4.f
;
; The outcome is "r3, r5, r7", with -1 for a read that did not happen. `once` knows the object only
; through q, so r7 is never 0. `twice` has also read it through p, which spoils both its reads.
;
;     freezevm check samples/Figure1.j --model=jmm            ; r5 may be 0
;     freezevm check samples/Figure1.j --model=jmm-dataflow   ; r5 may not
;     freezevm check samples/Figure1.j --freeze=none          ; the explicit freeze is enough

.class public Figure1
.super java/lang/Object

.annotation visible org/openjdk/jcstress/annotations/JCStressTest
.end annotation
.annotation visible org/openjdk/jcstress/annotations/State
.end annotation
.annotation visible org/openjdk/jcstress/annotations/Outcome$Outcomes
    value [@ org/openjdk/jcstress/annotations/Outcome = .annotation
        id [s = ".*, .*, 0"
        expect e org/openjdk/jcstress/annotations/Expect = FORBIDDEN
        desc s = "Read only through q, yet the final field is 0"
    .end annotation
    .annotation
        id [s = ".*, 0, .*"
        expect e org/openjdk/jcstress/annotations/Expect = ACCEPTABLE_INTERESTING
        desc s = "Read through q, but spoilt by the earlier read through p"
    .end annotation
    .annotation
        expect e org/openjdk/jcstress/annotations/Expect = ACCEPTABLE
    .end annotation
.end annotation

.field p LFigure1Box;
.field q LFigure1Box;

.method public <init>()V
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method public writer()V
    .annotation visible org/openjdk/jcstress/annotations/Actor
    .end annotation
    new Figure1Box
    aload_0
    invokespecial Figure1Box/<init>(LFigure1;)V
    return
.end method

.method public twice(Lorg/openjdk/jcstress/infra/results/III_Result;)V
    .annotation visible org/openjdk/jcstress/annotations/Actor
    .end annotation
    aload_0                                     ; r2 = p
    getfield Figure1/p LFigure1Box;
    astore_2

    aload_1                                     ; r3 = r2.f
    aload_2
    invokestatic Figure1Box/read(LFigure1Box;)I
    putfield org/openjdk/jcstress/infra/results/III_Result/r1 I

    aload_0                                     ; r4 = q
    getfield Figure1/q LFigure1Box;
    astore_3

    aload_1
    aload_2                                     ; if (r2 == r4)
    aload_3
    if_acmpne Different
    aload_3                                     ;     r5 = r4.f
    invokestatic Figure1Box/read(LFigure1Box;)I
    goto Report
Different:
    iconst_m1
Report:
    putfield org/openjdk/jcstress/infra/results/III_Result/r2 I
    return
.end method

.method public once(Lorg/openjdk/jcstress/infra/results/III_Result;)V
    .annotation visible org/openjdk/jcstress/annotations/Actor
    .end annotation
    aload_1
    aload_0                                     ; r6 = q
    getfield Figure1/q LFigure1Box;
    invokestatic Figure1Box/read(LFigure1Box;)I ; r7 = r6.f
    putfield org/openjdk/jcstress/infra/results/III_Result/r3 I
    return
.end method


.class Figure1Box
.super java/lang/Object

.field final f I

.method <init>(LFigure1;)V
    aload_0
    invokespecial java/lang/Object/<init>()V

    aload_0                                     ; r1.f = 42
    bipush 42
    putfield Figure1Box/f I

    aload_1                                     ; p = r1
    aload_0
    putfield Figure1/p LFigure1Box;

    aload_0                                     ; freeze r1.f
    freeze

    aload_1                                     ; q = r1
    aload_0
    putfield Figure1/q LFigure1Box;
    return
.end method

.method static read(LFigure1Box;)I
    aload_0
    ifnull Unseen
    aload_0
    getfield Figure1Box/f I
    ireturn
Unseen:
    iconst_m1
    ireturn
.end method
