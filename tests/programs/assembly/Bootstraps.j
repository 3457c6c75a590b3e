; The constants and call sites that javac does not write, for jdk/MethodHandleCalls.java.
.class Bootstraps
.bootstrap 0 invokestatic MethodHandleCalls/value(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/Object;)Ljava/lang/Object; 7L
.bootstrap 1 invokestatic MethodHandleCalls/counter(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite; 1 2.5F "three" class java/util/List methodtype (J)V dynamic 0 inner J

; Both instructions name one constant, and each is linked on its own.
.method static twoSites(I)J
    iload_0
    invokedynamic 1 double(I)I
    invokedynamic 1 double(I)I
    i2l
    lreturn
.end method

.method static type()Ljava/lang/Object;
    ldc methodtype ([ILjava/lang/String;)D
    areturn
.end method

.method static handle()I
    ldc methodhandle invokevirtual java/lang/String/length()I
    ldc "four"
    invokevirtual java/lang/invoke/MethodHandle/invokeExact(Ljava/lang/String;)I
    ireturn
.end method

.method static wide()J
    ldc2_w dynamic 0 wide J
    lreturn
.end method

.method static nothing()Ljava/lang/String;
    ldc dynamic 0 nothing Ljava/lang/String;
    areturn
.end method

.method static broken()Ljava/lang/Object;
    ldc dynamic 0 broken Ljava/lang/Object;
    areturn
.end method

.method static missing()Ljava/lang/Object;
    ldc methodhandle invokestatic java/lang/String/absent()V
    areturn
.end method
