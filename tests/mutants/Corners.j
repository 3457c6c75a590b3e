; Code that the verifier accepts and that only the engines can keep safe, of kinds that mutating
; javac's output does not reach. Each case is marked with what it throws, or with `nothing`.

.class Corners

.bootstrap 0 invokestatic java/lang/invoke/LambdaMetafactory/metafactory(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; methodtype ()V methodhandle invokestatic Corners/freezeNull()V methodtype ()V
.bootstrap 1 invokestatic java/lang/invoke/LambdaMetafactory/metafactory(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite; 1 2 3
.bootstrap 2 invokestatic java/lang/runtime/ObjectMethods/bootstrap(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/invoke/MethodHandle;)Ljava/lang/Object; class java/lang/Class "handle" methodhandle getfield java/lang/Class/handle J

.method static freezeNull()V                    ; => NullPointerException
    aconst_null
    freeze
    return
.end method

.method static rawMemory()V                     ; => IllegalAccessError
    aconst_null
    ldc2_w 8
    iconst_0
    invokestatic freezevm/internal/Memory/getInt(Ljava/lang/Object;JI)I
    return
.end method

.method static privateFieldByHandle()V          ; => IllegalAccessError
    ldc class Corners
    invokedynamic 2 hashCode(Ljava/lang/Class;)I
    return
.end method

.method static lambdaOfAClass()V                ; => IncompatibleClassChangeError
    invokedynamic 0 run()Ljava/lang/String;
    return
.end method

.method static numbersForALambda()V             ; => BootstrapMethodError
    invokedynamic 1 run()Ljava/lang/Runnable;
    return
.end method

; Skipping the constructor that sets a class up would leave its natives a null to follow.
.method static inheritedConstructor()V          ; => NoSuchMethodError
    new Bare
    invokespecial Bare/<init>()V
    return
.end method

; An interface with one implementation invites a direct call, but its type proves nothing.
.method static stringAsAnInterface()V           ; => IncompatibleClassChangeError
    new Only
    invokespecial Only/<init>()V
    ldc "text"
    invokestatic Corners/ask(LAsked;)I
    return
.end method

.method static ask(LAsked;)I
    aload_0
    invokeinterface Asked/answer()I
    ireturn
.end method

.method static stringsAsInterfaces()V           ; => ArrayStoreException
    iconst_1
    anewarray java/lang/String
    invokestatic Corners/fill([LAsked;)V
    return
.end method

.method static fill([LAsked;)V
    aload_0
    iconst_0
    new Only
    dup
    invokespecial Only/<init>()V
    aastore
    return
.end method

.method static virtualCallOfAnInterface()V      ; => IncompatibleClassChangeError
    ldc "text"
    invokevirtual Asked/answer()I
    return
.end method

.method static largestFrames()V                 ; => StackOverflowError
    .limit stack 65535
    .limit locals 65535
    invokestatic Corners/largestFrames()V
    return
.end method

.method static hotLoopOverAnUnconstructedObject()V      ; => nothing
    new Only
    astore_0
    ldc 300000
    istore_1
Again:
    iinc 1 -1
    iload_1
    ifgt Again
    aload_0
    invokespecial Only/<init>()V
    return
.end method

.method static hotLoopOnTheStack()V             ; => nothing
    iconst_0
Again:
    iconst_1
    iadd
    dup
    ldc 300000
    if_icmplt Again
    return
.end method

.method static thisOverwritten()V               ; => nothing
    new Only
    dup
    invokespecial Only/<init>()V
    invokevirtual Only/answer()I
    return
.end method

.method static unlockedTooSoon()V               ; => IllegalMonitorStateException
    invokestatic Corners/unlock()V
    return
.end method

.method static synchronized unlock()V
    ldc class Corners
    monitorexit
    return
.end method


.class Bare
.super java/lang/Thread


.interface Asked
.method public abstract answer()I
.end method


; The freeze at the constructor's exit and the unlock must not look for `this` in local 0.
.class final Only
.implements Asked
.field final value I

.method <init>()V
    aload_0
    iconst_5
    putfield Only/value I
    aload_0
    freeze
    aload_0
    invokespecial java/lang/Object/<init>()V
    bipush 8
    istore_0
    return
.end method

.method public synchronized answer()I
    aload_0
    getfield Only/value I
    dup
    istore_0
    ireturn
.end method
